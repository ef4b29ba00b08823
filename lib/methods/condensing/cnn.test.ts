import { expect, test } from "vitest";
import { Random } from "../../base/random.ts";
import { finish } from "../../base/work.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { squaredDistance } from "../../neighbors/distance.ts";
import { blobs, randomSet } from "../../testing/datasets.ts";
import { fitted, keptRows } from "../../testing/run.ts";
import { hartSubset } from "./hart.ts";

function plainHart(data, order) {
  const members = new Set([order[0]]);
  let distances = 0;
  for (let before = 0; before < members.size; ) {
    before = members.size;
    for (const row of order.filter((candidate) => !members.has(candidate))) {
      distances += members.size;
      let nearest = { member: -1, distance: Number.POSITIVE_INFINITY };
      for (const member of members) {
        const distance = squaredDistance(data, row, data, member);
        if (distance < nearest.distance || (distance === nearest.distance && member < nearest.member))
          nearest = { member, distance };
      }
      if (data.labels[nearest.member] !== data.labels[row]) members.add(row);
    }
  }
  return { kept: Int32Array.from(members).sort(), distances };
}

test("remembering each row's nearest member and catching up in batches change nothing", () => {
  const random = new Random(0);
  const rows = Array.from({ length: 2000 }, () => [random.below(30), random.below(30), random.below(4)]);
  const grid = fromArrays(
    rows,
    rows.map(([x]) => (random.below(4) === 0 ? 2 : x >> 4)),
  );
  for (const data of [grid, blobs({ rows: 2000, spread: 0.7 })]) {
    const order = random.permutation(data.rows);
    expect(finish(hartSubset(data, { order, maxPasses: 100 }))).toMatchObject(plainHart(data, order));
  }
});

test.each([0, 1, 2, 3, 4, 5, 6, 7])("cnn is consistent and contains ib2, on random set %i", (seed) => {
  const data = randomSet(seed);
  expect(fitted(data, "cnn", seed).reports[0].certificate.holds).toBe(true);
  expect(fitted(data, `cnn spare=[${data.classes[0]}]`, seed).reports[0].certificate.holds).toBe(true);
  expect(keptRows(data, "cnn", seed)).toEqual(expect.arrayContaining(keptRows(data, "ib2", seed)));
});

test("psc keeps the centre of a one-class cluster and the border of a mixed one", () => {
  expect(keptRows(fromArrays([[0], [1], [2], [3], [4]], [0, 0, 0, 0, 0]), "psc clustersPerClass=1")).toEqual([2]);
  const data = fromArrays([[0], [1], [2], [3], [4], [1000]], ["a", "a", "a", "b", "b", "b"]);
  expect(keptRows(data, "psc clustersPerClass=1")).toEqual([2, 3, 5]);
});
