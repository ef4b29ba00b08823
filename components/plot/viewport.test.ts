import { expect, test } from "vitest";
import { classStyle } from "./class-style.ts";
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

test("ticks are round", () => {
  expect(ticksBetween(-0.11, 0.32, 5).map(({ text }) => text)).toEqual(["-0.1", "0", "0.1", "0.2", "0.3"]);
});

test("49 classes each have a colour and shape of their own", () => {
  expect(new Set(Array.from({ length: 49 }, (_, label) => JSON.stringify(classStyle(label)))).size).toBe(49);
});
