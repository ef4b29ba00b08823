import { expect, test } from "vitest";
import { sequence } from "../base/indices.ts";
import { Random } from "../base/random.ts";
import { finish } from "../base/work.ts";
import { Arena } from "../kernels/heap.ts";
import { HARD_KINDS, hardPoints } from "../testing/hard-points.ts";
import { countWithin, DiscTally } from "./count-within.ts";
import { squaredDistance, squaredDistancesTo } from "./distance.ts";

test.each(HARD_KINDS)("counts what a plain scan counts, on %s", (kind) => {
  const random = new Random(0, kind);
  for (let trial = 0; trial < 12; trial++) {
    const points = hardPoints(kind, 1 + random.below(150), 1 + random.below(6), random);
    const squaredRadius = squaredDistance(points, 0, points, random.below(points.rows));
    const expected = new Int32Array(points.rows).map(
      (_, row) => squaredDistancesTo(points, points, row).filter((distance) => distance <= squaredRadius).length,
    );
    expect(finish(countWithin(points, squaredRadius))).toEqual(expected);
  }
});

test.each(HARD_KINDS)("tallies discs of many sizes as a plain scan does, on %s", (kind) => {
  const random = new Random(1, kind);
  const points = hardPoints(kind, 200, 5, random);
  const distances = Array.from({ length: points.rows }, (_, row) => squaredDistancesTo(points, points, row));
  const limits = distances.map((own) => own[random.below(points.rows)]);
  using arena = new Arena();
  const tally = finish(DiscTally.of(arena, points));
  finish(tally.add(sequence(points.rows), (row) => limits[row], 1));
  finish(tally.add(sequence(50), (row) => limits[row], -1));
  const counts = new Int32Array(points.rows);
  tally.read(counts);
  expect(counts).toEqual(
    counts.map((_, row) => distances.filter((own, centre) => centre >= 50 && own[row] <= limits[centre]).length),
  );
});
