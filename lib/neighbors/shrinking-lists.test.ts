import { expect, test } from "vitest";
import { finish } from "../base/work.ts";
import { randomSet } from "../testing/datasets.ts";
import { byDistance, everyRow } from "../testing/plain-classics.ts";
import { ShrinkingLists } from "./shrinking-lists.ts";

// Removing the members round one row, nearest first, empties the spare places fastest.
test.each([1, 2, 3, 5])("lists stay exact down to no members, prepared or not, on random set %i", (seed) => {
  const data = randomSet(seed);
  for (const preparedEvery of [7, 1000]) {
    const members = everyRow(data).filter((row) => row % 5 > 0);
    const lists = new ShrinkingLists(data, Int32Array.from(members), 4);
    const leaving = byDistance(data, 0, members);
    const orders = everyRow(data).map((row) => byDistance(data, row, members));
    for (const [turn, member] of leaving.entries()) {
      if (turn % preparedEvery === 0) finish(lists.prepare(Int32Array.from(leaving.slice(turn, turn + 7))));
      lists.remove(member);
      const left = new Set(leaving.slice(turn + 1));
      expect(orders.map((_, row) => lists.nearest(row).join())).toEqual(
        orders.map((order) =>
          order
            .filter((row) => left.has(row))
            .slice(0, 4)
            .join(),
        ),
      );
    }
  }
});
