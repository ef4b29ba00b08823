import { expect, test } from "vitest";
import { kneeOf } from "./knee.ts";

const curve = (...scores: number[]) => scores.map((score, at) => ({ share: at + 1, score, random: null }));

test("the knee is the first size after which little is gained", () => {
  expect(kneeOf(curve(86, 88, 93, 95, 95.5, 95), 1, 1)).toEqual({ share: 4, gain: 0.5 });
  expect(kneeOf(curve(20, 60, 86, 88, 90), 1, 1)).toEqual({ share: 3, gain: 4 });
  expect(kneeOf(curve(1, 0.5, 0.5), 0.01, -1)?.share).toBe(2);
});

test("a curve that still climbs has none", () => {
  expect(kneeOf(curve(50, 60, 70, 80), 1, 1)).toBeNull();
  expect(kneeOf([], 1, 1)).toBeNull();
});
