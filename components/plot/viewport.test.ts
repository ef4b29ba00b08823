import { expect, test } from "vitest";
import { classStyle } from "./class-style.ts";
import { withRareOnTop } from "./layers.ts";
import { NO_ZOOM, ticksBetween, Viewport } from "./viewport.ts";

const plane = { bounds: { left: 1e8, right: 1e8 + 4, bottom: -1, top: 1 }, axes: ["x", "y"], equalAspect: true };
const size = { width: 800, height: 600 };

test("the point under the pointer stays there while zooming", () => {
  const before = new Viewport(plane, NO_ZOOM, size);
  const after = new Viewport(plane, before.zoomed(3, 500, 250), size);
  expect(after.scaleX).toBe(3 * before.scaleY);
  expect(after.pixelX(before.unitX(500))).toBeCloseTo(500, 3);
  expect(after.pixelY(before.unitY(250))).toBeCloseTo(250, 3);
});

test.each([
  [-0.11, 0.32, "-0.1 0.0 0.1 0.2 0.3"],
  [0, 1.9e6, "0.0M 0.5M 1.0M 1.5M"],
  [-6e4, 1.3e5, "-50k 0k 50k 100k"],
  [0, 8e-5, "0e-6 20e-6 40e-6 60e-6 80e-6"],
])("the ticks from %d to %d are round and share one format", (low, high, texts) => {
  expect(
    ticksBetween(low, high, 5)
      .map(({ text }) => text)
      .join(" "),
  ).toBe(texts);
});

test("rare classes are drawn last, and the others keep their order", () => {
  const labels = Int32Array.of(2, 0, 1, 3, 0, 1, 3, 0, 1, 0, 0, 1);
  const layer = { points: { labels }, mark: "solid", radius: 1 };
  expect([...withRareOnTop(layer, Int32Array.of(5, 4, 1, 2)).only]).toEqual([1, 2, 4, 5, 7, 8, 9, 10, 11, 3, 6, 0]);
});

test("49 classes each have a colour and shape of their own", () => {
  expect(new Set(Array.from({ length: 49 }, (_, label) => JSON.stringify(classStyle(label)))).size).toBe(49);
});
