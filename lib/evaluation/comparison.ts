// What a comparison consists of. All of it is plain JSON, and this file has types only.
import type { Noticed } from "../pipeline/notices.ts";
import type { StepReport } from "../pipeline/report.ts";
import type { Confusion } from "./confusion.ts";
import type { MeasureName, Measures } from "./measures.ts";

/** The test rows whose values also occur in the training part. */
export interface Copies {
  rows: number;
  /** On the other test rows; empty if there are none. */
  measures: Measures;
  /** Too few were left, so `measures` are on all test rows, after fitting again without their copies. */
  refitted?: true;
}

export interface FoldResult extends Noticed {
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
  /** The measures of always answering the training part's commonest class, or its mean. */
  guess: Measures;
  /** Null where there are none. */
  copies: Copies | null;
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

/** Its notices are those of the folds, one for each event. */
export interface CrossValidation extends MeanFigures, Noticed {
  /** The mean over the folds, in percent; null without classes. */
  accuracy: number | null;
  /** Means over the folds, but balanced accuracy, kappa and macro-F1 come from `confusion`, which rare classes need. */
  measures: Measures;
  /** Each measure's standard deviation over the folds. */
  spread: Measures;
  /** Summed over the folds. */
  confusion: Confusion | null;
  /** Per class, in percent; null for a class without test rows. */
  recall: (number | null)[] | null;
  folds: FoldResult[];
  guess: Measures;
  /** Summed over the folds. */
  copies: Copies | null;
}

/** Whether a method's choice of rows or columns beats a random choice of as many, or its result beats guessing. */
export interface Verdict {
  against: "rows" | "columns" | "guess";
  measure: MeasureName;
  /** The mean advantage over the other; negative where that is better. */
  gain: number;
  /** "level" where the gain may be luck, or is worth nothing: the result is no better than guessing, or gives up a class. */
  outcome: "better" | "level" | "worse";
  statement: string;
  /** The statement without its subject and full stop. */
  finding: string;
  /** Why a lead is not counted, where that is the reason for "level". */
  fault: string | null;
  /** Two-sided; null where the measure allows no test on a single split. */
  p: number | null;
}

/** What a model scores when it is trained on the reduced set as that would be written. */
export interface Judged {
  model: string;
  /** Null where the model cannot be trained on those rows. A notice then says why. */
  score: number | null;
  /** Trained on all rows and columns, and on as many random rows. */
  full: number | null;
  random: number | null;
  guess: number | null;
  /** The main measure or, if that does not score answers, the first that does. */
  measure: MeasureName;
  /** Against the random rows; null where no row was removed. */
  verdict: Verdict | null;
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
  /** No other result on this data set is both smaller and better, among those that beat guessing. Set once all results are in. */
  pareto: boolean;
  /** The thesis's overall score, from 0 to 1, over several data sets. Set once all results are in. */
  overall: number | null;
  /** Set once all results are in. */
  verdicts: Verdict[];
  /** One for each judge that was asked for; none for a baseline. */
  judged: Judged[];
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
  /** The place of the step that failed, if one did. */
  failedStep: number | null;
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
export interface Comparison extends Noticed {
  /** The pipelines as given, data set by data set, and then the baselines. */
  results: CompareResult[];
  tests: StatisticalTest[];
  /** With two data sets or more and three pipelines or more. */
  ranking: RankDiagram | null;
  curves: FeatureCurve[];
  datasets: ComparedDataset[];
}
