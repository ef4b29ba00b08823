// The models, `guided` and `distil` on practitioners' tables. Scores are on each table's test file.

import { join } from "node:path";
import { mean } from "../../lib/base/summaries.ts";
import type { Comparison } from "../../lib/evaluation/comparison.ts";
import { pith } from "../command.ts";
import { type Harness, SCRATCH, type Suite, table, verdict } from "../harness.ts";

export const CLASS_TABLES = "mlc_churn credit_data hpc_data spam magic phoneme satimage".split(" ");
const TARGET_TABLES = ["concrete", "ames"];
const MODELS = ["forest", "boosting", "linear"];
const SEEDS = ["0", "1", "2"];

/** Of the forest, of boosting and of the linear model. */
type Judged = Record<"written" | "random", number[]>;

function filesOf(bench: Harness, name: string): Record<"train" | "test", string> {
  return { train: bench.dataset(`tables/${name}-train`).file, test: bench.dataset(`tables/${name}-test`).file };
}

/** Pith's own score of each pipeline, averaged over the seeds. */
function ownScores(bench: Harness, name: string, pipelines: string[]): number[] {
  const { train, test } = filesOf(bench, name);
  const measure = TARGET_TABLES.includes(name) ? "r2" : "accuracy";
  const asked = ["--measure", measure, "--no-baselines", ...pipelines.flatMap((pipeline) => ["-p", pipeline])];
  const runs = SEEDS.map((seed) => pith<Comparison>("compare", train, "--test", test, "--seed", seed, ...asked).result);
  return pipelines.map((_, place) => mean(runs.map(({ results }) => Number(results[place].measures[measure]))));
}

/** Prints a row of scores for each table and their means, and returns the means. */
function scoreTable(title: string, columns: string[], names: string[], scoresOf: (name: string) => number[]): number[] {
  const row = table(title, "table", ...columns);
  const print = (name: string, scores: number[]): number[] => {
    row(name, ...scores.map((score) => score.toFixed(2)));
    return scores;
  };
  const all = names.map((name) => print(name, scoresOf(name)));
  return print(
    "mean",
    columns.map((_, column) => mean(all.map((scores) => scores[column]))),
  );
}

export function report(met: boolean, target: string): void {
  console.log(`\n${verdict(met, target)}`);
}

export const models: Suite = (bench) => {
  const columns = [...MODELS, ...MODELS.map((model) => `scikit-learn's ${model}`)];
  for (const [names, margin] of [
    [CLASS_TABLES, 0.5],
    [TARGET_TABLES, 1.5],
  ] as const) {
    const means = scoreTable("Models on all rows", columns, names, (name) => [
      ...ownScores(bench, name, MODELS),
      ...bench.judge<Judged>({ ...filesOf(bench, name), files: [] }).written,
    ]);
    report(
      MODELS.every((_, place) => means[place] >= means[place + MODELS.length] - margin),
      `at most ${margin} below scikit-learn`,
    );
  }
};

export const guided: Suite = (bench) => {
  const judge = (names: string[], keep: string): number[] => {
    const columns = [...MODELS, ...MODELS.map((model) => `${model}, random rows`)];
    return scoreTable(`scikit-learn on the file of \`guided keep=${keep}\``, columns, names, (name) => {
      const { train, test } = filesOf(bench, name);
      const files = SEEDS.map((seed) => {
        const file = join(SCRATCH, `guided-${seed}.csv`);
        pith("reduce", train, "-p", `guided keep=${keep}`, "--seed", seed, "-o", file);
        return file;
      });
      const { written, random } = bench.judge<Judged>({ train, test, files });
      return [...written, ...random];
    });
  };
  const [forest, boosting, linear, , , randomLinear] = judge(CLASS_TABLES, "5%");
  report(forest >= 85.3 && boosting >= 83.9, "the floor of 85.6 and 84.2, less 0.3");
  report(forest >= 87 && boosting >= 86, "87 and 86");
  report(linear >= randomLinear, "no worse than random rows for the linear model");
  const [forestR2, boostingR2] = judge(TARGET_TABLES, "10%");
  report(forestR2 >= 78.5 && boostingR2 >= 77.9, "the floor of 78.8 and 78.2, less 0.3");
};

export const distil: Suite = (bench) => {
  const score = (names: string[], pipelines: string[]): number[] =>
    scoreTable(
      "Tiny models",
      pipelines.map((pipeline) => `\`${pipeline.replaceAll("|", "\\|")}\``),
      names,
      (name) => ownScores(bench, name, pipelines),
    );
  const [accuracy] = score(CLASS_TABLES, ["distil keep=2%", "zscore | snp keep=2%", "zscore | knn", "forest"]);
  report(accuracy >= 88, "88.0");
  report(accuracy >= 89.2, "the forest's 89.2");
  report(score(TARGET_TABLES, ["distil keep=5%", "forest"])[0] >= 80, "an R² of 80");
};
