import fc from "fast-check";
import { expect, test } from "vitest";
import { parsePipeline } from "../../lib/pipeline/text.ts";
import { pipelineText } from "./step-text.ts";

test("a share is written in percent, and nothing else is", () => {
  const text = '!snp keep=0.7% spare=[a,"b c"] | fisher keep=20 | alpha-rss alpha=0.5';
  expect(pipelineText(parsePipeline(text).steps)).toBe(text);
});

test("any share reads back to the same number", () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-12, max: 1, noNaN: true }), (keep) => {
      const steps = [{ method: "snp", params: { keep } }];
      expect(parsePipeline(pipelineText(steps)).steps).toEqual(steps);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
