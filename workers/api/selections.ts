import { DataError } from "../../lib/base/errors.ts";
import { orderBy } from "../../lib/base/indices.ts";
import { columnStatistics } from "../../lib/data/column-statistics.ts";
import { featureNames, type ImageShape } from "../../lib/data/dataset.ts";
import type { FeatureCurve } from "../../lib/evaluation/comparison.ts";
import type { MeasureName } from "../../lib/evaluation/measures.ts";
import { compare } from "../../lib/jobs/compare.ts";
import { pipelineOf } from "../../lib/pipeline/pipeline.ts";
import type { Control } from "../control.ts";
import { executor } from "../executor.ts";
import { stateAt } from "../fitted.ts";
import { load, splitOptionsOf } from "../load.ts";
import type { Moment } from "../source.ts";
import type { ValidatedRun } from "./runs.ts";

export interface RankedColumn {
  name: string;
  /** Null where the method gives an order and no scores. */
  score: number | null;
  kept: boolean;
}

export interface PixelChoice {
  shape: ImageShape;
  /** Both have one entry for each column of the source. */
  mean: Float64Array;
  kept: boolean[];
}

/** What a step that selects columns found. */
export interface ColumnSelection {
  /** Best first. */
  columns: RankedColumn[];
  objective: number[];
  /** Largest first. */
  groups: RankedColumn[][];
  pixels: PixelChoice | null;
}

/** About the last stage of the moment. */
export async function selection(moment: Moment, control: Control): Promise<ColumnSelection> {
  const { data, stages, output } = await stateAt(moment, control);
  const { ranking, scores, objective = [], groups = [] } = stages[stages.length - 1].report;
  const names = (stages.at(-2)?.output ?? data).features.map(({ name }) => name);
  const keptNames = new Set(featureNames(output));
  // The 0/1 columns of a nominal column share one score, and the first stands for them all.
  const describe = (columns: Iterable<number>): RankedColumn[] =>
    [...columns]
      .filter((column) => names[column] !== names[column - 1])
      .map((column) => ({
        name: names[column],
        score: scores && Number.isFinite(scores[column]) ? scores[column] : null,
        kept: keptNames.has(names[column]),
      }));
  // A selector whose order depends on how many it keeps reports no ranking.
  const byScore = (): RankedColumn[] =>
    describe(orderBy(scores ?? [], "descending")).sort((a, b) => Number(b.kept) - Number(a.kept));
  const keptPixels = data.features.map(({ name }) => keptNames.has(name));
  return {
    columns: ranking ? describe(ranking) : byScore(),
    objective,
    groups: groups.map(describe).sort((a, b) => b.length - a.length),
    pixels:
      data.image && keptPixels.includes(true)
        ? { shape: data.image, mean: columnStatistics(data).mean, kept: keptPixels }
        : null,
  };
}

/** The measure against the number of columns that the last such step keeps. */
export async function columnCurve(
  { run, measure }: { run: ValidatedRun; measure: MeasureName },
  { signal, onProgress }: Control,
): Promise<FeatureCurve> {
  const { curves, results, noticed } = await compare([await load(run.source)], [pipelineOf(run.steps)], {
    ...(await splitOptionsOf(run.validation)),
    seed: run.seed,
    measures: [measure],
    baselines: false,
    curves: true,
    executor,
    signal,
    onProgress,
  });
  if (curves.length > 0) return curves[0];
  const reason = results[0].error ?? noticed.find(({ kind }) => kind === "no-curve")?.text;
  throw new DataError(reason ?? "There is no curve: this step has no number of columns to vary.");
}
