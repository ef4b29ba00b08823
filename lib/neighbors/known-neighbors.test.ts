import { expect, test } from "vitest";
import { gather } from "../base/indices.ts";
import { Random } from "../base/random.ts";
import { finish } from "../base/work.ts";
import { pickRows } from "../data/matrix.ts";
import { HARD_KINDS, hardPoints } from "../testing/hard-points.ts";
import { KnownNeighbors } from "./known-neighbors.ts";
import { plainScan } from "./plain-scan.ts";

test.each(HARD_KINDS)("lists of any length give the answers of a plain scan: %s", (kind) => {
  const random = new Random(0);
  const points = hardPoints(kind, 300, 3, random);
  const order = random.permutation(300);
  const [listed, queries, candidates] = [order.slice(0, 250), order.slice(0, 90), order.slice(90, 150)];
  for (const rows of [listed, candidates]) rows.sort();
  const search = { points: pickRows(points, candidates), queries: pickRows(points, queries), k: 1, skipSelf: false };
  const expected = gather(candidates, finish(plainScan(search)).rows);
  for (const k of [1, 6, 400]) {
    const known = finish(KnownNeighbors.of(points, listed, k));
    expect(finish(known.nearestAmong(queries, candidates))).toEqual(expected);
  }
});
