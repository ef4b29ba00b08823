import { expect, test } from "vitest";
import { methods } from "../../lib/methods/catalog.ts";
import { parsePipeline } from "../../lib/pipeline/text.ts";
import { newEntry, textOf } from "./pipeline-store.ts";
import { placeStep } from "./place-step.ts";

test.each([
  ["enn | rhc | knn", "minmax", "minmax | enn | rhc | knn"],
  ["minmax | rhc", "enn", "minmax | enn | rhc"],
  ["rhc | knn", "cnn", "rhc | cnn | knn"],
  ["rhc | knn k=3", "minimum-distance", "rhc | minimum-distance"],
  ["", "rhc", "rhc"],
])("%j with %s added is %j", (before, method, after) => {
  expect(textOf(placeStep(parsePipeline(before).steps.map(newEntry), newEntry({ method }), methods))).toBe(after);
});
