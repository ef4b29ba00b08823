import { expect, test } from "vitest";
import { readGoal, USUAL_FORM } from "./goal-form.ts";

test("a goal is a loss, a count or a share", () => {
  expect(readGoal({ ...USUAL_FORM, loss: "0", budgetSeconds: 30 })).toMatchObject({ maxLoss: 0, budgetSeconds: 30 });
  expect(readGoal({ ...USUAL_FORM, aim: "size", size: " 2 %" })).toMatchObject({ keep: 0.02 });
  expect(readGoal({ ...USUAL_FORM, aim: "size", size: "200" })).toMatchObject({ keep: 200 });
});

test("the judge goes only with training", () => {
  expect(readGoal({ ...USUAL_FORM, judge: "linear" })).toEqual({ maxLoss: 1, purpose: "model", against: "best" });
  expect(readGoal({ ...USUAL_FORM, purpose: "training" })).toEqual({
    maxLoss: 1,
    purpose: "training",
    judge: "forest",
  });
});

test.each(["", "abc", "-1", "101"])("the loss %j is refused", (loss) => {
  expect(readGoal({ ...USUAL_FORM, loss })).toMatch(/from 0 to 100/);
});

test.each(["", "%", "0", "2.5", "100%", "200%"])("the size %j is refused", (size) => {
  expect(readGoal({ ...USUAL_FORM, aim: "size", size })).toMatch(/whole number of rows/);
});
