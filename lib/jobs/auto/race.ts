// Cross-validates candidates a few folds at a time, and stops those that cannot win.
import { DataError } from "../../base/errors.ts";
import { mean, sum } from "../../base/summaries.ts";
import type { FoldResult } from "../../evaluation/comparison.ts";
import { keptShare } from "../../evaluation/pareto.ts";
import { estimateSteps } from "../../pipeline/estimate.ts";
import { isClassifier, type ResolvedStep, resolveStep } from "../../pipeline/resolve.ts";
import { formatPipeline } from "../../pipeline/text.ts";
import type { Executor } from "../../tasks/executor.ts";
import { crossValidate } from "../cross-validate.ts";
import { type Goal, least, type Trial } from "./goal.ts";
import type { SearchRows } from "./holdout.ts";
import { type Recipe, stepsOf } from "./recipe.ts";

export interface RaceOptions {
  executor: Executor;
  seed: number;
  /** The work that may be spent, in estimated seconds. Going by estimates makes every machine stop at the same point. */
  allowance: number;
  /** Called after each candidate. */
  onTrial(): void;
}

/** A candidate is judged after this many folds, and again after each doubling. */
const FIRST_FOLDS = 2;
/** No single candidate may take more than this share of the allowance. */
const MOST_SHARE = 0.25;

/** The standard error of the gap between two accuracies on the same rows, taking half their errors to be shared. */
export function noiseOfGap(first: number, second: number, rows: number): number {
  return Math.sqrt((100 * (100 - (first + second) / 2)) / rows);
}

export class Race {
  /** In the order tried. */
  readonly trials: Trial[] = [];
  /** The candidates that were too costly to try. */
  readonly skipped = new Set<string>();
  spent = 0;
  private readonly folds = new Map<string, FoldResult[]>();
  /** Leading steps that have run, and so are cached. */
  private readonly paidFor = new Set<string>();
  private yardstick: FoldResult[] = [];

  constructor(
    private readonly rows: SearchRows,
    private readonly goal: Goal,
    private readonly options: RaceOptions,
  ) {}

  get leader(): Trial | undefined {
    return this.goal.leader(this.trials);
  }

  /** Runs these on every fold and makes the most accurate the yardstick for all losses. */
  async setYardstick(recipes: Recipe[], signal?: AbortSignal): Promise<Trial> {
    const runs: FoldResult[][] = [];
    for (const recipe of recipes) runs.push(await this.extend(recipe, this.rows.splits.length, signal));
    this.yardstick = least(runs, (folds) => [-meanAccuracy(folds)]) ?? [];
    this.trials.push(...recipes.map((recipe, place) => this.trialOf(recipe, runs[place])));
    this.options.onTrial();
    return this.trials[runs.indexOf(this.yardstick)];
  }

  /**
   * The candidate's trial, or null if it is too costly or fails. A probe is run for what it shows about one choice,
   * so its size does not stop it.
   */
  async run(recipe: Recipe, signal?: AbortSignal, isProbe = false): Promise<Trial | null> {
    const pipeline = textOf(recipe);
    if (this.folds.has(pipeline)) return this.trials.find((trial) => trial.pipeline === pipeline) ?? null;
    const { length: foldCount } = this.rows.splits;
    const costs = this.costsOf(recipe);
    const perFold = sum([...costs.values()]);
    const { allowance } = this.options;
    if (perFold * foldCount > Math.min(allowance * MOST_SHARE, allowance - this.spent)) {
      this.skipped.add(pipeline);
      return null;
    }
    let trial: Trial | null = null;
    try {
      for (let folds = FIRST_FOLDS; !trial || (trial.dropped && !this.isHopeless(trial, isProbe)); folds *= 2) {
        // A last round of one or two folds would save little and leave threads idle.
        trial = this.trialOf(
          recipe,
          await this.extend(recipe, folds * 1.5 > foldCount && trial ? foldCount : folds, signal),
        );
      }
    } catch (error) {
      if (error instanceof DataError) return null;
      throw error;
    }
    this.spent += perFold * trial.folds;
    for (const key of costs.keys()) this.paidFor.add(key);
    this.trials.push(trial);
    this.options.onTrial();
    return trial;
  }

  private isHopeless(trial: Trial, isProbe: boolean): boolean {
    const { goal, leader } = this;
    const bestCase = trial.loss - 2 * trial.noise;
    if (isProbe) return bestCase > (goal.keep === null ? goal.maxLoss : 0);
    const tooLarge = goal.excess(trial) > (leader ? goal.excess(leader) : Infinity);
    return tooLarge || bestCase > goal.lossToBeat(leader) || keptShare(trial) > 1.1 * goal.sizeToBeat(leader);
  }

  /** Runs the folds that are missing from the first `count`. */
  private async extend(recipe: Recipe, count: number, signal?: AbortSignal): Promise<FoldResult[]> {
    const { executor, seed } = this.options;
    const done = this.folds.get(textOf(recipe)) ?? [];
    this.folds.set(textOf(recipe), done);
    const splits = this.rows.splits.slice(done.length, count);
    done.push(...(await crossValidate(this.rows.data, splits, resolve(recipe), { executor, seed, signal })).folds);
    return done;
  }

  private trialOf(recipe: Recipe, folds: FoldResult[]): Trial {
    const accuracy = meanAccuracy(folds);
    const full = meanAccuracy(this.yardstick.slice(0, folds.length));
    // Testing a row again in a repeat does not make it two rows.
    const tested = Math.min(this.rows.data.rows, sum(folds.map(({ rowsTested }) => rowsTested)));
    return {
      pipeline: textOf(recipe),
      accuracy,
      loss: full - accuracy,
      reduction: mean(folds.map(({ reduction }) => reduction)),
      featureReduction: mean(folds.map(({ featureReduction }) => featureReduction)),
      folds: folds.length,
      dropped: folds.length < this.rows.splits.length,
      recipe,
      noise: noiseOfGap(accuracy, full, tested),
      mostRows: Math.max(...folds.map(({ rowsOut }) => rowsOut)),
    };
  }

  /** The estimated seconds per fold of each step that is not cached, under the text of the steps up to it. */
  private costsOf(recipe: Recipe): Map<string, number> {
    const named = resolve(recipe);
    const steps = named.some(isClassifier) ? named : [...named, resolveStep({ method: "knn" }, named.length)];
    const estimates = estimateSteps(steps, { ...this.rows.data, rows: this.rows.splits[0].train.length });
    const costs = estimates.map(({ seconds }, place) => [JSON.stringify(steps.slice(0, place + 1)), seconds] as const);
    return new Map(costs.filter(([key]) => !this.paidFor.has(key)));
  }
}

export function resolve(recipe: Recipe): ResolvedStep[] {
  return stepsOf(recipe).map(resolveStep);
}

function textOf(recipe: Recipe): string {
  return formatPipeline({ steps: stepsOf(recipe) });
}

function meanAccuracy(folds: readonly FoldResult[]): number {
  return mean(folds.map(({ accuracy }) => accuracy ?? 0));
}
