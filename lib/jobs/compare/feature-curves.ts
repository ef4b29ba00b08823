// The measures as curves over the number of columns kept, beside random columns and all of them.

import { messageOf, UsageError } from "../../base/errors.ts";
import { type Notice, setOption } from "../../base/notice.ts";
import { deviation, mean, sum } from "../../base/summaries.ts";
import { formatSeconds } from "../../base/wording.ts";
import type { WorkOptions } from "../../base/work.ts";
import { reducesColumns, selectsColumns } from "../../evaluation/baselines.ts";
import type { FeatureCurve, FinishedResult } from "../../evaluation/comparison.ts";
import type { FoldCurve } from "../../evaluation/evaluate-curve.ts";
import { type Evidence, meanEvidence } from "../../evaluation/evidence.ts";
import type { Measures } from "../../evaluation/measures.ts";
import { combineMeasures } from "../../evaluation/summarize-folds.ts";
import { againstRandom, verdictOf } from "../../evaluation/verdict.ts";
import { findMethod } from "../../methods/registry.ts";
import { estimateSteps } from "../../pipeline/estimate.ts";
import { changesOf, isClassifier, type ResolvedStep, resolveStep } from "../../pipeline/resolve.ts";
import { runAll } from "../../tasks/run-all.ts";
import { type CurveTask, foldTask } from "../../tasks/task.ts";
import { drawsColumns, measuringOver, seedOfFold } from "../cross-validate.ts";
import type { Contender, Ground } from "./plan.ts";
import { measuringOn, type RowControl } from "./rows.ts";

/** True for the usual numbers of columns; undefined for those, but only where it is quick. */
export type CurveWish = true | readonly number[] | undefined;

const USUAL_COUNTS = [1, 2, 3, 5, 10, 20, 30, 50, 100, 200, 300, 500];
const MOST_USUAL_POINTS = 8;
/** One draw of random columns per fold, or more where there are few folds. */
const LEAST_DRAWS = 5;
const MOST_UNASKED_SECONDS = 120;

export function checkCurveCounts(counts: readonly number[]): void {
  const wrong = counts.find((count) => !Number.isInteger(count) || count < 1);
  if (wrong !== undefined)
    throw new UsageError(`A curve's numbers of columns must be whole and at least 1, not ${wrong}.`);
}

/** The curves of one data set. Pipelines that differ only in their size share one, and all share their random draws. */
export class FeatureCurves {
  private readonly claimed = new Set<string>();
  private readonly randomCurves = new Map<string, Promise<FoldCurve[]>>();

  constructor(
    private readonly ground: Ground,
    private readonly wish: CurveWish,
  ) {}

  /** Whether the pipeline has a curve that no earlier one has. */
  claim({ steps }: Contender): boolean {
    const position = steps.findLastIndex(reducesColumns);
    if (position < 0 || !("keep" in findMethod(steps[position].method).params.shape)) return false;
    const key = keyOf(steps.with(position, { ...steps[position], params: { ...steps[position].params, keep: 0 } }));
    if (this.claimed.has(key)) return false;
    this.claimed.add(key);
    return true;
  }

  /** The curve, or a notice that says why there is none; null where there is nothing to vary. */
  async trace(
    { text, steps }: Contender,
    result: FinishedResult,
    control: RowControl,
  ): Promise<FeatureCurve | Notice | null> {
    const position = steps.findLastIndex(reducesColumns);
    const report = result.folds[0].steps[position];
    // A selector counts a nominal column once, while pca and paa work on its 0/1 columns.
    const isFirst =
      steps.findIndex((step) => reducesColumns(step) || changesOf(step).columns === "learned") === position;
    const isCoded = isFirst && !selectsColumns(steps[position]);
    const width = isCoded ? this.ground.data.cols : report.featuresIn;
    const counts = countsFor(this.wish, width);
    if (counts.length === 0) return null;
    const seconds = secondsFor(this.ground, steps, position, report.ranking !== undefined, counts.length);
    if (this.wish === undefined && seconds > MOST_UNASKED_SECONDS) {
      return {
        ...noCurve(text, `, which would take about ${formatSeconds(seconds)}.`),
        remedy: setOption("To get it", "curves", true),
      };
    }
    const drawing = (part: WorkOptions): Promise<FoldCurve[]> =>
      this.drawRandom(steps, position, [...counts, width], { ...control, ...part });
    try {
      const [own, random] = await runAll(
        [
          (part) =>
            drawsColumns(steps[position])
              ? drawing(part)
              : this.runFolds(steps, position, counts, null, { ...control, ...part }),
          drawing,
        ],
        control,
      );
      return {
        dataset: this.ground.name,
        pipeline: text,
        method: report.method,
        ...this.summarize(text, counts, width, own, random),
      };
    } catch (error) {
      control.signal?.throwIfAborted();
      return noCurve(text, `: ${messageOf(error)}`);
    }
  }

  private drawRandom(
    steps: ResolvedStep[],
    position: number,
    counts: number[],
    control: RowControl,
  ): Promise<FoldCurve[]> {
    const drawing = steps.with(position, resolveStep({ method: "random-features" }, steps[position].index));
    const key = `${keyOf(drawing)} ${counts}`;
    const draws = Math.ceil(LEAST_DRAWS / this.ground.splits.length);
    const curves = this.randomCurves.get(key) ?? this.runFolds(drawing, position, counts, draws, control);
    this.randomCurves.set(key, curves);
    return curves;
  }

  /** With `draws`, goes round the folds that many times, each under a seed of its own, and the last count is all columns. */
  private runFolds(
    steps: ResolvedStep[],
    position: number,
    counts: number[],
    draws: number | null,
    control: RowControl,
  ): Promise<FoldCurve[]> {
    const { data, splits } = this.ground;
    const judged = counts.length - (draws ? 1 : 0);
    const tasks = Array.from({ length: (draws ?? 1) * splits.length }, (_, place): CurveTask => {
      const fold = foldTask(data, splits[place % splits.length], steps, seedOfFold(steps, control.seed, place));
      return {
        ...fold,
        ...measuringOver(splits.length, measuringOn(this.ground)),
        kind: "curve",
        position,
        counts,
        judged,
      };
    });
    return runAll(
      tasks.map((task) => (part) => control.executor.run(task, part)),
      control,
    );
  }

  private summarize(
    text: string,
    counts: number[],
    width: number,
    own: FoldCurve[],
    random: FoldCurve[],
  ): Omit<FeatureCurve, "dataset" | "pipeline" | "method"> {
    const at = (curves: FoldCurve[], place: number, combine = mean): Measures =>
      combineMeasures(
        curves.map(({ points }) => points[place]),
        combine,
      );
    const { splits } = this.ground;
    const bySplit = (curves: FoldCurve[]): Evidence[] =>
      splits.map((_, split) =>
        meanEvidence(curves.filter((_, place) => place % splits.length === split).map(({ evidence }) => evidence)),
      );
    const finding = againstRandom("columns", bySplit(own), bySplit(random), this.ground);
    const subject = `Averaged from ${counts[0]} to ${counts.at(-1)} columns, ${JSON.stringify(text)}`;
    return {
      refitted: own[0].refitted,
      points: counts.map((columns, place) => ({
        columns,
        measures: at(own, place),
        spread: at(own, place, deviation),
        random: at(random, place),
      })),
      allColumns: { columns: width, measures: at(random, counts.length) },
      verdict: finding && verdictOf(subject, finding),
    };
  }
}

function noCurve(pipeline: string, why: string): Notice {
  return { kind: "no-curve", level: "info", text: `${JSON.stringify(pipeline)} has no curve${why}` };
}

function keyOf(steps: readonly ResolvedStep[]): string {
  return JSON.stringify(steps.map(({ method, params }) => [method, params]));
}

function countsFor(wish: CurveWish, width: number): number[] {
  if (typeof wish === "object") return [...new Set(wish)].filter((count) => count < width).sort((a, b) => a - b);
  if (width - 1 <= MOST_USUAL_POINTS) return Array.from({ length: width - 1 }, (_, place) => place + 1);
  return USUAL_COUNTS.filter((count) => count < width).slice(-MOST_USUAL_POINTS);
}

/** From the methods' estimates and not from the clock, so that every machine decides alike. */
function secondsFor(
  { data, splits }: Ground,
  steps: ResolvedStep[],
  position: number,
  ranks: boolean,
  points: number,
): number {
  const rule = steps.some(isClassifier) ? [] : [resolveStep({ method: "knn" }, steps.length)];
  const estimates = estimateSteps([...steps, ...rule], data).map(({ seconds }) => seconds);
  return splits.length * points * (2 * sum(estimates.slice(position + 1)) + (ranks ? 0 : estimates[position]));
}
