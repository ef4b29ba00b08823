import { expect, test } from "vitest";
import { secondsLeft, timeLeftText } from "./time-left.ts";

const readingsOf = (...fractions: number[]) => fractions.map((fraction, seconds) => ({ seconds, fraction }));

test("the time left follows the pace, and not a leap at the start", () => {
  expect(secondsLeft(readingsOf(0, 0.1, 0.2, 0.3))).toBeCloseTo(7);
  expect(secondsLeft(readingsOf(0, 0.5, 0.51, 0.52))).toBeCloseTo(48);
});

test("nothing is promised at the start, or while nothing moves", () => {
  expect([[], readingsOf(0, 0.5), readingsOf(0, 0.2, 0.2, 0.2)].map(secondsLeft)).toEqual([null, null, null]);
});

test("it is told in round figures", () => {
  expect([1, 23, 58, 7000].map(timeLeftText)).toEqual([
    "a few seconds left",
    "about 25 s left",
    "about 1 min left",
    "about 2 h left",
  ]);
});
