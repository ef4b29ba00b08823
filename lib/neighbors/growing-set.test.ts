import { expect, test } from "vitest";
import { Random } from "../base/random.ts";
import { HARD_KINDS, hardPoints } from "../testing/hard-points.ts";
import { squaredDistance } from "./distance.ts";
import { GrowingSet } from "./growing-set.ts";

test.each(HARD_KINDS)("finds the nearest entry, lowest rank first, while it grows and moves on %s", (kind) => {
  for (const cols of [1, 3, 26]) {
    const random = new Random(cols, kind);
    const points = hardPoints(kind, 90, cols, random);
    const ranks = random.permutation(points.rows);
    const held = [];
    using set = new GrowingSet(cols);
    for (let row = 0; row < points.rows; row++) {
      set.add(points, row, ranks[row]);
      held.push(row);
      const moved = random.below(held.length);
      held[moved] = random.below(points.rows);
      set.move(moved, points, held[moved]);

      const query = random.below(points.rows);
      const first = random.below(held.length);
      const nearest = { rank: -1, squaredDistance: 0 };
      set.improve(nearest, points, query, first);
      const [expected] = held
        .map((source, entry) => ({
          rank: ranks[entry],
          squaredDistance: squaredDistance(points, query, points, source),
        }))
        .slice(first)
        .sort((a, b) => a.squaredDistance - b.squaredDistance || a.rank - b.rank);
      expect(nearest).toEqual(expected);
    }
  }
});
