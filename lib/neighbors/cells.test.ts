import { expect, test } from "vitest";
import { indicesWhere, sequence } from "../base/indices.ts";
import { Random } from "../base/random.ts";
import { HARD_KINDS, hardPoints } from "../testing/hard-points.ts";
import { Cells } from "./cells.ts";
import { squaredDistancesTo } from "./distance.ts";

test.each(HARD_KINDS)("a newcomer wins the rows that a plain scan gives it, narrow or wide, on %s", (kind) => {
  const random = new Random(0, kind);
  for (const cols of [3, 50]) {
    const points = hardPoints(kind, 80, cols, random);
    using cells = new Cells(points);
    const { owners, gaps } = cells;
    const members = random.sample(sequence(points.rows), 70);
    for (const [place, newcomer] of members.entries()) {
      const distances = squaredDistancesTo(points, points, newcomer);
      const expected = indicesWhere(
        points.rows,
        (row) =>
          owners[row] < 0 || distances[row] < gaps[row] || (distances[row] === gaps[row] && newcomer < owners[row]),
      );
      expect(cells.wonBy(newcomer, members.subarray(0, place)).rows).toEqual(expected);
      for (const row of expected) [owners[row], gaps[row]] = [newcomer, distances[row]];
    }
  }
});
