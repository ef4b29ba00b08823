import type { Random } from "../../../base/random.ts";
import { mapProgress, type Work } from "../../../base/work.ts";
import { overflowError } from "../../../linalg/failures.ts";
import type { Context } from "../../method.ts";

export interface StopRule {
  maxIter: number;
  /** Stops once the objective changes by at most this share of its last value. Absent, all rounds are run. */
  tol?: number;
  /** Rounds to run whatever the change. */
  minIter?: number;
  /** An objective smaller than this counts as this large, in judging the change. */
  floor?: number;
}

/** One run of a selector: its context, its progress and the trace of its objective. */
export class SelectorRun {
  readonly random: Random;
  readonly notice: Context["notice"];
  readonly objective: number[] = [];
  private progress = 0;

  /** `keep` is the number of columns asked for or, if none was, the default. */
  constructor(
    context: Context,
    readonly keep: number,
  ) {
    this.random = context.random;
    this.notice = context.notice;
  }

  /** Moves the progress up to this share of the whole run. */
  reach(share: number): void {
    if (share > this.progress) this.progress = Math.min(1, share);
  }

  /** Runs `work`, whose own progress carries the run's from where it stands up to `share`. */
  *upTo<T>(share: number, work: Work<T>): Work<T> {
    const from = this.progress;
    const result = yield* this.follow(work, (fraction) => this.reach(from + (share - from) * fraction));
    this.reach(share);
    return result;
  }

  /** Adds a value to the trace of the objective. */
  record(objective: number): void {
    if (!Number.isFinite(objective)) throw overflowError();
    this.objective.push(objective);
  }

  /** Repeats `round`, which returns the objective, over the rest of the progress. Rounds count from 0. */
  *iterate(rule: StopRule, round: (index: number) => Work<number>): Work<void> {
    const { maxIter, tol, minIter = 0, floor = 0 } = rule;
    const from = this.progress;
    let previous = Number.NaN;
    for (let done = 1; done <= maxIter; done++) {
      const objective = yield* round(done - 1);
      this.record(objective);
      const allowed = tol === undefined ? -1 : tol * Math.max(Math.abs(previous), floor);
      if (done >= minIter && Math.abs(objective - previous) <= allowed) return;
      previous = objective;
      this.reach(from + ((1 - from) * done) / maxIter);
      yield this.progress;
    }
  }

  /** Pauses whenever `work` does, but reports the run's progress in place of its own. */
  *follow<T>(work: Work<T>, onPause?: (fraction: number) => void): Work<T> {
    yield this.progress;
    return yield* mapProgress(work, (fraction) => {
      onPause?.(fraction);
      return this.progress;
    });
  }
}
