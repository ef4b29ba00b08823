// Floors on practitioners' tables, by Pith's own models and one seed. The benchmark asks scikit-learn, with three.
import { expect, test } from "vitest";
import { mean } from "../base/summaries.ts";
import { splitsOf, stratifiedFolds } from "../evaluation/folds.ts";
import { crossValidate } from "../jobs/cross-validate.ts";
import { referenceSet } from "../testing/reference.ts";
import { stepsOf } from "../testing/run.ts";

async function meanAccuracy(pipeline) {
  const scores = [];
  for (const name of ["mlc_churn", "credit_data", "hpc_data", "spam", "phoneme", "satimage"]) {
    const data = await referenceSet(`tables/${name}-train`);
    const [split] = splitsOf(stratifiedFolds(data, 4, 0));
    scores.push((await crossValidate(data, [split], stepsOf(pipeline))).accuracy);
  }
  return mean(scores);
}

test("guided rows train a forest and boosting at least 2.5 points better than random rows", async () => {
  for (const model of ["forest", "boosting"]) {
    const random = await meanAccuracy(`random-sampling keep=5% | ${model}`);
    expect(await meanAccuracy(`guided keep=5% | ${model}`)).toBeGreaterThan(random + 2.5);
  }
});

test("distil is 2 points above scaled snp, and within 1.5 of a forest on all rows", async () => {
  const distil = await meanAccuracy("distil keep=2%");
  expect(distil).toBeGreaterThan((await meanAccuracy("zscore | snp keep=2%")) + 2);
  expect(distil).toBeGreaterThan((await meanAccuracy("forest")) - 1.5);
});
