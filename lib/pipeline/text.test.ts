import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { UsageError } from "../base/errors.ts";
import { readPipeline, writePipeline } from "./file.ts";
import { resolvePipeline } from "./resolve.ts";
import { formatPipeline, parsePipeline, parseSweep } from "./text.ts";

test("reads every kind of value, and a step that is switched off", () => {
  expect(parsePipeline(' !enn k=3 spare=[a,"b c",-1] |rkm  weighted = true keep=0.7% x="1" y=word').steps).toEqual([
    { method: "enn", params: { k: 3, spare: ["a", "b c", -1] }, enabled: false },
    { method: "rkm", params: { weighted: true, keep: 0.007, x: "1", y: "word" } },
  ]);
  expect(parsePipeline("  ").steps).toEqual([]);
});

test("the text and the file form both come back as they were", () => {
  const text = 'minmax | !enn k=3 spare=["a|b","true","2%","say \\"x\\"",c] | snp keep=0.02 | knn k=1';
  expect(formatPipeline(parsePipeline(text))).toBe(text);
  expect(readPipeline(writePipeline(parsePipeline(text)))).toEqual(parsePipeline(text));
});

test("a pipeline file of version 1 opens whole", () => {
  const pipeline = readPipeline(readFileSync(new URL("fixtures/version-1.json", import.meta.url), "utf8"));
  expect(formatPipeline(pipeline)).toBe(
    'minmax | !fisher keep=0.5 | enn k=5 spare=[a,"b c"] | drhc shuffle=false | knn k=1',
  );
  expect(resolvePipeline(pipeline)).toHaveLength(4);
});

test("a sweep gives every combination", () => {
  expect(parseSweep("enn k=1,3 | snp keep=1%,5").map(formatPipeline)).toEqual([
    "enn k=1 | snp keep=0.01",
    "enn k=1 | snp keep=5",
    "enn k=3 | snp keep=0.01",
    "enn k=3 | snp keep=5",
  ]);
});

test("defaults are filled in, and a step that is off is left out", () => {
  expect(resolvePipeline(parsePipeline("!knn | enn | knn"))).toEqual([
    { method: "enn", params: { k: 3 }, index: 1 },
    { method: "knn", params: { k: 1 }, index: 2 },
  ]);
});

test.each([
  ["enn | rch", 'Step 2: There is no method "rch". Did you mean "rhc"?'],
  ["all-knn kmax=3", 'Step 1 (all-knn): there is no parameter "kmax". Did you mean "kMax"?'],
  ["enn __proto__=1", 'there is no parameter "__proto__"'],
  ["enn k=0", "Step 1 (enn): k must be a whole number of at least 1, not 0."],
  ["snp keep=2.5", "keep must be a whole number of at least 1, or a share"],
  [
    "snp keep=100%",
    'character 10: expected a share below 100% (to keep everything, leave the step out), but found "100%"',
  ],
  ["knn | enn", "Step 1 (knn): a pipeline has at most one classifier, and it comes last."],
  ["enn k=1,3", "make a sweep, which only compare takes"],
  ["enn k=1 k=2", "k is given twice"],
  ["enn rhc", 'or "|" before it if it is the next step'],
  ["enn |", "character 6: expected a method, but the text ends"],
  ['enn spare="a', "expected a closed quotation"],
  ["enn spare=[a", 'expected "," or "]"'],
  ['{"version": 2, "steps": []}', "from a newer Pith"],
  ['{"version": 1, "steps": [{"params": {}}]}', "at steps.0.method"],
  ['{"version": 1', "not valid JSON"],
])("%s is refused with its place and cause", (text, message) => {
  const resolve = () => resolvePipeline(readPipeline(text));
  expect(resolve).toThrow(UsageError);
  expect(resolve).toThrow(message);
});
