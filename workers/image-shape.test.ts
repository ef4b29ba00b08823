import { expect, test } from "vitest";
import { imageOf } from "./image-shape.ts";

const sideOf = (count: number, nameOf: (j: number) => string) =>
  imageOf({
    image: null,
    features: Array.from({ length: count }, (_, j) => ({ name: nameOf(j), column: j, units: null })),
  })?.width;

test("columns are an image only if they are named like pixels and fill a square", () => {
  expect(sideOf(784, (j) => `pixel${j}`)).toBe(28);
  expect(sideOf(784, (j) => `${Math.floor(j / 28) + 1}x${(j % 28) + 1}`)).toBe(28);
  expect(sideOf(783, (j) => `pixel${j}`)).toBeUndefined();
  expect(sideOf(784, (j) => `gene${j}`)).toBeUndefined();
});
