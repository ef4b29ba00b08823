import { expect, test } from "vitest";
import { referenceSet, validate } from "../testing/reference.ts";

test("enn k=3 | rhc on satimage gives the thesis's run in file order", async () => {
  const { accuracy, folds } = await validate(await referenceSet("keel/satimage"), "enn k=3 | rhc");
  expect(folds.map(({ steps }) => steps[0].rowsOut)).toEqual([4678, 4680, 4670, 4695, 4682]);
  expect(folds.map(({ steps }) => steps[1].rowsOut)).toEqual([249, 244, 258, 267, 253]);
  expect(folds.map(({ steps }) => steps[1].distances)).toEqual([1402370, 1786136, 2259235, 1928625, 1300486]);
  expect(accuracy).toBeCloseTo(89.138, 3);
});
