import { expect, test } from "vitest";
import { placeLabels } from "./place-labels.ts";

const AREA = { x: 0, y: 0, width: 400, height: 200 };

test("labels of marks at one place keep apart, and those without room are left out", () => {
  const boxes = placeLabels(Array(6).fill({ x: 200, y: 100, text: "enn | rhc" }), AREA);
  const placed = boxes.filter((box) => box !== null);
  expect(boxes.map(Boolean)).toEqual([true, true, true, true, false, false]);
  expect(new Set(placed.map(({ x, y }) => `${x} ${y}`)).size).toBe(4);
});

test("a label at the corner stays inside, and a mark without text gets none", () => {
  const [corner, nameless] = placeLabels(
    [
      { x: 398, y: 2, text: "rhc" },
      { x: 50, y: 50, text: "" },
    ],
    AREA,
  );
  expect(corner && corner.x + corner.width <= 400 && corner.y >= 0).toBe(true);
  expect(nameless).toBeNull();
});
