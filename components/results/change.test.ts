import { expect, test } from "vitest";
import { changeFrom } from "./change.ts";

const useful = [{ against: "guess", outcome: "better" }];
const change = (measure, own, full, guess, verdicts = useful) =>
  changeFrom(
    measure,
    { measures: { [measure]: own }, guess: { [measure]: guess }, verdicts },
    { measures: { [measure]: full } },
  );

test("a gain on all rows is green only for a result that beats guessing and keeps its classes", () => {
  expect(change("accuracy", 94.49, 89.96, 50)).toEqual({ text: "+4.53 points", tone: "gain" });
  expect(change("accuracy", 94.49, 89.96, 94.76, [{ against: "guess", outcome: "level" }]).tone).toBe("loss");
});

test("a loss on a target is flagged as a loss of accuracy is", () => {
  expect(change("arrmse", 0.8, 0.5, 1)).toEqual({ text: "0.300 worse", tone: "loss" });
  expect(change("arrmse", 0.51, 0.5, 1).tone).toBe("plain");
  expect([510, 600].map((error) => change("armse", error, 500, 1000).tone)).toEqual(["plain", "loss"]);
});
