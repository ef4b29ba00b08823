import { expect, test } from "vitest";
import { joinChanges } from "./painting.ts";

const points = (...places) => places.map((x) => [x, 0.5, 0]);

test("what either side painted or erased stays so", () => {
  expect(joinChanges(points(1, 2, 3), points(2, 3, 4, 6), points(1, 2, 5, 6))).toEqual(points(2, 4, 6, 5));
});

test("without a change by the other side, the order is kept too", () => {
  expect(joinChanges(points(1, 3), points(1, 2, 3), points(1, 3))).toEqual(points(1, 2, 3));
});
