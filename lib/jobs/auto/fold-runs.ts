// Runs recipes on the search's folds, each fold once, and keeps count of the work.
import { sum } from "../../base/summaries.ts";
import type { WorkOptions } from "../../base/work.ts";
import type { TestedFold } from "../../evaluation/evaluate-fold.ts";
import { type MeasureName, scoresAnswers } from "../../evaluation/measures.ts";
import { estimateSteps } from "../../pipeline/estimate.ts";
import { isClassifier, lastStepOf, type ResolvedStep, resolveStep } from "../../pipeline/resolve.ts";
import type { Executor } from "../../tasks/executor.ts";
import { type CrossValidateOptions, runFolds } from "../cross-validate.ts";
import type { SearchRows } from "./holdout.ts";
import { type Recipe, stepsOf, textOf } from "./recipe.ts";

export class FoldRuns {
  /** In estimated seconds. Going by estimates makes every machine stop at the same point. */
  spent = 0;
  private readonly folds = new Map<string, TestedFold[]>();
  /** For leading steps, on how many folds they have run, and so are cached. */
  private readonly paidFor = new Map<string, number>();

  constructor(
    readonly rows: SearchRows,
    private readonly measures: readonly MeasureName[],
    private readonly host: { executor: Executor; seed: number },
  ) {}

  /** The first `count` folds. */
  async first(recipe: Recipe, count: number, signal?: AbortSignal): Promise<TestedFold[]> {
    const done = this.folds.get(textOf(recipe)) ?? [];
    this.folds.set(textOf(recipe), done);
    if (done.length >= count) return done.slice(0, count);
    const splits = this.rows.splits.slice(done.length, count);
    done.push(...(await runFolds(this.rows.data, splits, resolve(recipe), this.optionsFor(recipe, { signal }))));
    this.spent += this.costOf(recipe, count);
    for (const [key] of this.stepCosts(recipe)) this.paidFor.set(key, Math.max(count, this.paidFor.get(key) ?? 0));
    return [...done];
  }

  /** What it would add to `spent`. */
  costOf(recipe: Recipe, count = this.rows.splits.length): number {
    return sum(this.stepCosts(recipe).map(([key, each]) => each * Math.max(0, count - (this.paidFor.get(key) ?? 0))));
  }

  /** A model that a recipe names is trained on the reduced set as it would be written. */
  optionsFor({ model }: Recipe, control: WorkOptions): CrossValidateOptions {
    const { measures } = this;
    const judge = model ? resolveStep(model, 0) : undefined;
    return { ...control, ...this.host, measures, testedBy: measures.filter(scoresAnswers), judge };
  }

  /** How often `count` folds test the same row. */
  repeatsIn(count: number): number {
    return Math.max(1, count / this.rows.foldsPerRepeat);
  }

  /** The estimated seconds per fold of each step, under the text of the steps up to it. */
  private stepCosts(recipe: Recipe): [key: string, seconds: number][] {
    const named = stepsOf(recipe);
    const all = named.some(isClassifier) ? named : [...named, lastStepOf(named) ?? { method: "knn" }];
    const shape = { ...this.rows.data, rows: this.rows.splits[0].train.length };
    return estimateSteps(all.map(resolveStep), shape).map(({ seconds }, place) => [
      JSON.stringify(all.slice(0, place + 1)),
      seconds,
    ]);
  }
}

export function resolve(recipe: Recipe): ResolvedStep[] {
  return stepsOf(recipe).map(resolveStep);
}
