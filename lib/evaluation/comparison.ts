// What a comparison consists of. All of it is plain JSON, and this file has types only.
import type { StepReport } from "../pipeline/report.ts";
import type { Confusion } from "./confusion.ts";
import type { MeasureName, Measures } from "./measures.ts";

export interface FoldResult {
  /** In percent; null without classes. */
  accuracy: number | null;
  measures: Measures;
  rowsIn: number;
  rowsOut: number;
  rowsTested: number;
  reduction: number;
  /** Source columns, before one-hot coding. */
  featuresOut: number;
  featureReduction: number;
  /** The source columns that the last feature selector kept; null without a selector. */
  columnsSelected: number | null;
  buildDistances: number;
  classifyDistances: number;
  seconds: number;
  steps: StepReport[];
  /** Test rows by true class, then by predicted class; null without classes. */
  confusion: Confusion | null;
  notices: string[];
}

/** The figures that are plain means over the folds. */
export interface MeanFigures {
  rowsOut: number;
  /** The share of the training rows removed, in percent. */
  reduction: number;
  featuresOut: number;
  featureReduction: number;
  buildDistances: number;
  classifyDistances: number;
  seconds: number;
}

export interface CrossValidation extends MeanFigures {
  /** The mean over the folds, in percent; null without classes. */
  accuracy: number | null;
  /** Means over the folds, but balanced accuracy and kappa come from `confusion`, which rare classes need. */
  measures: Measures;
  /** Each measure's standard deviation over the folds. */
  spread: Measures;
  /** Summed over the folds. */
  confusion: Confusion | null;
  /** Per class, in percent; null for a class without test rows. */
  recall: (number | null)[] | null;
  folds: FoldResult[];
  /** The folds' notices, each once. */
  notices: string[];
}

/** Whether a method's choice of rows or columns beats a random choice of as many. */
export interface Verdict {
  against: "rows" | "columns";
  measure: MeasureName;
  /** The mean advantage over the random choice; negative where that is better. */
  gain: number;
  /** "level" where the gain is within two standard errors of none. */
  outcome: "better" | "level" | "worse";
  statement: string;
}

interface ResultHead {
  dataset: string;
  /** As text. For a random baseline, its size is the mean over the folds. */
  pipeline: string;
  baseline: null | "full" | "random";
  /** What to call the row: the pipeline, or a baseline in words. */
  title: string;
  /** The pipelines that a baseline is the yardstick for. */
  baselineFor: string[];
  /** What a random baseline draws. */
  drawn: "rows" | "columns" | null;
  /** No other result on this data set is both smaller and better. Set once all results are in. */
  pareto: boolean;
  /** The thesis's overall score, from 0 to 1, over several data sets. Set once all results are in. */
  overall: number | null;
  /** Set once all results are in. */
  verdicts: Verdict[];
}

export interface FinishedResult extends ResultHead, CrossValidation {
  error: null;
}

/** Its figures are null, and its lists are empty. */
export interface FailedResult
  extends ResultHead,
    Omit<CrossValidation, keyof MeanFigures>,
    Record<keyof MeanFigures, null> {
  error: string;
}

export type CompareResult = FinishedResult | FailedResult;

export interface StatisticalTest {
  test: "corrected-t" | "wilcoxon" | "wilcoxon-normal" | "friedman" | "holm";
  /** A measure, or "reduction", "buildDistances", "classifyDistances" or "overall". */
  measure: string;
  /** Two, but for "friedman". */
  pipelines: string[];
  /** Null where it is infinite: the same difference in every fold. */
  statistic: number | null;
  /** Two-sided. For "holm" it is already adjusted. */
  p: number;
  /** Of the first pipeline against the second: over the data sets, or for "corrected-t" over the folds. */
  wins?: number;
  losses?: number;
  ties?: number;
}

/** What a rank diagram shows. */
export interface RankDiagram {
  measure: string;
  /** Best first. Rank 1 is the best on a data set. */
  ranks: { pipeline: string; meanRank: number }[];
  /** Runs of neighbouring pipelines, no two of which differ at the 5% level after Holm's correction. */
  groups: string[][];
  datasets: number;
}

export interface CurvePoint {
  columns: number;
  /** Means over the folds, with the method's columns and with as many random ones. */
  measures: Measures;
  spread: Measures;
  random: Measures;
}

/** The measures against the number of columns that one step keeps. */
export interface FeatureCurve {
  dataset: string;
  pipeline: string;
  /** The step whose size is varied. */
  method: string;
  /** False where one fit per fold gave a ranking, and every point takes its leading columns. */
  refitted: boolean;
  points: CurvePoint[];
  /** The same pipeline without that step. */
  allColumns: { columns: number; measures: Measures };
  /** Over the whole curve; null if the main measure could not be taken. */
  verdict: Verdict | null;
}

export interface ComparedDataset {
  name: string;
  rows: number;
  features: number;
  classes: string[];
  /** How it was split, in words. */
  protocol: string;
  /** The first is the main one, which the front, the verdicts and the ranks go by. */
  measures: MeasureName[];
}

/** What `pith compare --json` prints. */
export interface Comparison {
  /** The pipelines as given, data set by data set, and then the baselines. */
  results: CompareResult[];
  tests: StatisticalTest[];
  /** With two data sets or more and three pipelines or more. */
  ranking: RankDiagram | null;
  curves: FeatureCurve[];
  datasets: ComparedDataset[];
  notices: string[];
}
