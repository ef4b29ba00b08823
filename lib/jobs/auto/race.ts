// Cross-validates candidates a few folds at a time, and stops those that cannot win.
import { DataError } from "../../base/errors.ts";
import type { TestedFold } from "../../evaluation/evaluate-fold.ts";
import { keptShare } from "../../evaluation/pareto.ts";
import { isBlindTo } from "../../evaluation/verdict.ts";
import type { FoldRuns } from "./fold-runs.ts";
import type { Goal, Trial } from "./goal.ts";
import { type Recipe, textOf } from "./recipe.ts";
import type { Reading } from "./scale.ts";
import type { Yardstick } from "./yardstick.ts";

export interface RaceOptions {
  /** The work that may be spent, in estimated seconds. */
  allowance: number;
  /** Ends the race, but for the folds that have run. */
  signal: AbortSignal;
  /** Called after each candidate. */
  onTrial(): void;
}

/** A candidate is judged after this many folds, and again after each doubling. */
const FIRST_FOLDS = 2;
/** No single candidate may take more than this share of the allowance. */
const MOST_SHARE = 0.3;

export class Race {
  /** In the order tried. */
  readonly trials: Trial[];
  /** The yardstick's. */
  readonly full: Trial;
  /** The candidates that were too costly to try. */
  readonly skipped = new Set<string>();
  private readonly failed = new Set<string>();
  private readonly count: number;
  private limit: number;

  constructor(
    readonly runs: FoldRuns,
    readonly yardstick: Yardstick,
    readonly goal: Goal,
    private readonly options: RaceOptions,
  ) {
    this.count = runs.rows.splits.length;
    // A dear yardstick must leave something for the candidates.
    this.limit = Math.max(options.allowance, runs.spent + options.allowance / 2);
    this.trials = yardstick.entrants.map(({ recipe, folds }) => this.trialOf(recipe, folds));
    this.full = this.trials[yardstick.entrants.findIndex(({ recipe }) => recipe === yardstick.recipe)];
  }

  get leader(): Trial | undefined {
    return this.goal.leader(this.trials);
  }

  /** Lets `part` spend only this share of what is left. */
  async spending<T>(share: number, part: () => Promise<T>): Promise<T> {
    const { limit, runs } = this;
    this.limit = runs.spent + share * (limit - runs.spent);
    return part().finally(() => {
      this.limit = limit;
    });
  }

  /** The candidate's trial, or null if it is too costly or fails. */
  async run(recipe: Recipe): Promise<Trial | null> {
    const known = this.trials.find(({ pipeline }) => pipeline === textOf(recipe));
    if (known || !this.affords(recipe)) return known ?? null;
    const folds = await this.advance(recipe, async (done) => this.isHopeless(this.trialOf(recipe, done)));
    return folds && this.enter(recipe, folds);
  }

  /** As `run`, on every fold and whatever has been spent. */
  async runToEnd(recipe: Recipe): Promise<Trial | null> {
    const folds = await this.advance(recipe, async () => false);
    return folds && this.enter(recipe, folds);
  }

  /**
   * Runs a recipe for what it shows about one choice: its loss against `rival`, or null once that is clearly over
   * `allowed`. It joins the trials only as a candidate.
   */
  async probe(recipe: Recipe, rival: Recipe, allowed: number, isCandidate: boolean): Promise<Reading | null> {
    if (!this.affords(recipe)) return null;
    const folds = await this.advance(recipe, async (done) => {
      const { loss, noise } = await this.duel(recipe, rival, done.length);
      return loss - 2 * noise > allowed && (!isCandidate || this.isHopeless(this.trialOf(recipe, done)));
    });
    if (folds && isCandidate) this.enter(recipe, folds);
    return folds?.length === this.count ? this.duel(recipe, rival) : null;
  }

  async duel(own: Recipe, rival: Recipe, count = this.count): Promise<Reading> {
    const { runs, options } = this;
    const [ours, theirs] = [
      await runs.first(own, count, options.signal),
      await runs.first(rival, count, options.signal),
    ];
    return this.yardstick.scale.read(ours, theirs, runs.repeatsIn(count));
  }

  private affords(recipe: Recipe): boolean {
    const { runs, limit, options } = this;
    const affords = runs.costOf(recipe) <= Math.max(0, Math.min(options.allowance * MOST_SHARE, limit - runs.spent));
    if (affords) this.skipped.delete(textOf(recipe));
    else this.skipped.add(textOf(recipe));
    return affords;
  }

  private async advance(recipe: Recipe, stops: (done: TestedFold[]) => Promise<boolean>): Promise<TestedFold[] | null> {
    const { count, runs, options } = this;
    if (this.failed.has(textOf(recipe)) || this.escapesMeasure(recipe)) return null;
    try {
      let done = await runs.first(recipe, Math.min(count, FIRST_FOLDS), options.signal);
      while (done.length < count && !(await stops(done))) {
        // A last round of one or two folds would save little and leave threads idle.
        done = await runs.first(recipe, 3 * done.length > count ? count : 2 * done.length, options.signal);
      }
      return done;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.failed.add(textOf(recipe));
      return null;
    }
  }

  /** It removes what the measure does not look at, and so would lose nothing by it. */
  private escapesMeasure({ selector, edited, reducer }: Recipe): boolean {
    const { measure } = this.yardstick.scale;
    return (
      (selector !== null && isBlindTo("columns", measure)) || ((edited || !!reducer) && isBlindTo("rows", measure))
    );
  }

  private enter(recipe: Recipe, folds: TestedFold[]): Trial | null {
    const trial = this.trialOf(recipe, folds);
    if (!Number.isFinite(trial.loss)) return null;
    const place = this.trials.findIndex(({ pipeline }) => pipeline === trial.pipeline);
    if (place >= 0 && this.trials[place].folds >= trial.folds) return this.trials[place];
    this.trials[place < 0 ? this.trials.length : place] = trial;
    this.options.onTrial();
    return trial;
  }

  private isHopeless(trial: Trial): boolean {
    const { goal, leader } = this;
    const tooLarge = goal.excess(trial) > (leader ? goal.excess(leader) : Infinity);
    const bestCase = trial.loss - 2 * trial.noise;
    return tooLarge || bestCase > goal.lossToBeat(leader) || keptShare(trial) > 1.1 * goal.sizeToBeat(leader);
  }

  private trialOf(recipe: Recipe, folds: TestedFold[]): Trial {
    const { scale } = this.yardstick;
    const full = this.yardstick.folds.slice(0, folds.length);
    const repeats = this.runs.repeatsIn(folds.length);
    const { result, score, loss, noise } = scale.read(folds, full, repeats);
    return {
      pipeline: textOf(recipe),
      accuracy: result.accuracy ?? Number.NaN,
      loss,
      reduction: result.reduction,
      featureReduction: result.featureReduction,
      folds: folds.length,
      dropped: folds.length < this.count,
      score,
      recipe,
      noise,
      mostRows: Math.max(...folds.map(({ rowsOut }) => rowsOut)),
      fault: scale.faultOf(folds, full, repeats),
    };
  }
}
