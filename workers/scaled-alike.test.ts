import { expect, test } from "vitest";
import { parsePipeline } from "../lib/pipeline/text.ts";
import { scaledAlike } from "./scaled-alike.ts";

test.each([
  ["snp keep=2%", "minmax | snp keep=2%"],
  ["minmax | rhc", "minmax | rhc"],
  ["enn | zscore | rhc", "minmax | enn | rhc"],
  ["zscore | pca | zscore | rhc", "minmax | pca | zscore | rhc"],
  ["zscore", "minmax"],
])("%s is run as %s", (text, scaled) => {
  expect(scaledAlike({ text, written: parsePipeline(text).steps })).toBe(scaled);
});
