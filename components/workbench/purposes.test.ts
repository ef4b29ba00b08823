import { expect, test } from "vitest";
import { parsePipeline } from "../../lib/pipeline/text.ts";
import { pipelineFor, purposeOf, refitted } from "./purposes.ts";

const table = (rows: number, classes: number, targets: string[] = []) => ({
  rows,
  classes: Array.from({ length: classes }, String),
  targets,
  image: null,
});
const [churn, iris, concrete] = [table(5000, 2), table(150, 3), table(1030, 0, ["strength"])];

test("a purpose keeps enough rows of a small table, and not too many of a large one", () => {
  expect([churn, iris, concrete, table(12, 2)].map((data) => pipelineFor("training", data))).toEqual(
    ["5%", "20%", "10%", "50%"].map((keep) => `guided keep=${keep} | forest`),
  );
  expect([churn, iris, table(60_000, 10)].map((data) => pipelineFor("model", data))).toEqual(
    ["2%", "5%", "0.2%"].map((keep) => `distil keep=${keep}`),
  );
});

test.each([
  ["guided keep=40 | boosting", "training"],
  ["!zscore | distil", "model"],
  ["guided | knn", null],
  ["enn | distil", null],
  ["", null],
])("the purpose of %j is %s", (text, purpose) => {
  expect(purposeOf(parsePipeline(text).steps)).toBe(purpose);
});

test("only a pipeline that was filled in follows the data", () => {
  expect(refitted("guided keep=20% | forest", iris, churn)).toBe("guided keep=5% | forest");
  expect(refitted("distil keep=2%", churn, concrete)).toBe("distil keep=5%");
  expect(refitted("distil keep=2%", churn, table(100, 0))).toBe("multiscale");
  for (const own of ["snp keep=2%", "distil keep=30"]) expect(refitted(own, churn, iris)).toBe(own);
});
