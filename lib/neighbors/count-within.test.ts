import { expect, test } from "vitest";
import { Random } from "../base/random.ts";
import { finish } from "../base/work.ts";
import { HARD_KINDS, hardPoints } from "../testing/hard-points.ts";
import { countWithin } from "./count-within.ts";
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
