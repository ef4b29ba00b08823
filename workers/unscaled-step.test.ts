import { expect, test } from "vitest";
import { methods } from "../lib/methods/catalog.ts";
import { parsePipeline } from "../lib/pipeline/text.ts";
import { unscaledStep } from "./unscaled-step.ts";

test.each([
  ["snp", 0],
  ["!zscore | dedupe | enn | minmax", 2],
  ["random-sampling", 1],
  ["guided | knn", 1],
  ["zscore | snp", null],
  ["guided", null],
  ["random-sampling | boosting", null],
  ["distil", null],
])("in %s, raw distances are first measured at place %s", (text, place) => {
  expect(unscaledStep(parsePipeline(text).steps, methods)).toBe(place);
});
