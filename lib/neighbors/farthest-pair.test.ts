import { expect, test } from "vitest";
import { Random } from "../base/random.ts";
import { finish } from "../base/work.ts";
import { mapCells, pickRows, zeros } from "../data/matrix.ts";
import { HARD_KINDS, hardPoints } from "../testing/hard-points.ts";
import { squaredDistance } from "./distance.ts";
import { farthestPair } from "./farthest-pair.ts";

function byAllPairs(points) {
  let best = { first: 0, second: 0, squaredDistance: 0 };
  for (let first = 0; first < points.rows; first++) {
    for (let second = first + 1; second < points.rows; second++) {
      const distance = squaredDistance(points, first, points, second);
      if (distance > best.squaredDistance) best = { first, second, squaredDistance: distance };
    }
  }
  return best;
}

test.each(HARD_KINDS)("finds the pair that comparing all pairs finds, on %s", (kind) => {
  const random = new Random(0, kind);
  for (let trial = 0; trial < 60; trial++) {
    const points = hardPoints(kind, 1 + random.below(trial < 45 ? 8 : 350), 1 + random.below(14), random);
    expect(finish(farthestPair(points))).toEqual(byAllPairs(points));
  }
});

test("finds it among tight clusters that are all about as far from the mean", () => {
  const random = new Random(1);
  for (let trial = 0; trial < 20; trial++) {
    const corners = mapCells(zeros(8, 10), () => random.below(2));
    const drawn = new Int32Array(400).map(() => random.below(8));
    const points = mapCells(pickRows(corners, drawn), (value) => value + (trial % 3) * 0.02 * random.below(2));
    expect(finish(farthestPair(points))).toEqual(byAllPairs(points));
  }
});
