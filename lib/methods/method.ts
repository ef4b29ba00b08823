import type { z } from "zod";
import type { Notice } from "../base/notice.ts";
import type { Random } from "../base/random.ts";
import type { Work } from "../base/work.ts";
import type { Dataset, LabelledRows, Targets, Weights } from "../data/dataset.ts";
import type { Matrix } from "../data/matrix.ts";
import type { Changes, Rule } from "./changes.ts";
import type { Transform } from "./transform.ts";

/** For listing methods and for placing a new step. What a method does is in its `changes`. */
export const FAMILIES = [
  "prepare",
  "features",
  "editing",
  "condensing",
  "abstraction",
  "sampling",
  "classifier",
] as const;
export type Family = (typeof FAMILIES)[number];

/**
 * What a method learns from; data without it is refused. With "labels", "targets" and "labels-or-targets" the method
 * never sees a row that lacks them. "some-labels" also gets the unlabelled rows. "image" is advice and refuses nothing.
 */
export type Need = "nothing" | "labels" | "some-labels" | "targets" | "labels-or-targets" | "image";

export type ParamValue = number | boolean | string | (number | boolean | string)[];
export type Params = Record<string, ParamValue | undefined>;

export interface Shape {
  rows: number;
  cols: number;
  /** The number of classes or, without any, of targets. */
  classes: number;
}

/** Rough, for one thread of a laptop. It decides whether a step runs at once, warns first, or is refused. */
export interface Estimate {
  seconds: number;
  /** Working memory beyond the data itself. */
  bytes?: number;
  /** Shown before the step starts, for instance that it is of little use with this many columns. */
  warning?: string;
  /** The size of the output, where it is known or can be guessed. Later steps are estimated from it. */
  rowsOut?: number;
  colsOut?: number;
}

/** One moment of an iterative method: the rows chosen so far, or the prototypes as they stand. */
export type Frame = { caption: string } & ({ kept: Int32Array } | { made: Matrix; labels: Int32Array });

export interface Context {
  readonly random: Random;
  /** 1 for each row of a spared class, or null. They are put back afterwards whatever the method does. */
  readonly spared: Uint8Array | null;
  /** The seed of the whole run, which `random` is derived from. */
  readonly seed: number;
  /** Tells the user what was guessed, filled in or lost, in whole sentences. */
  notice(notice: Omit<Notice, "step">): void;
  /** Offers a moment for playback. `build` is called only while someone records, and must copy what will change. */
  frame(build: () => Frame): void;
}

export interface Prototypes extends LabelledRows {
  /** How many rows each stands for; 1 for a row that is kept as it is. */
  readonly weights: Float64Array;
}

export interface Absorbed {
  prototypes: Prototypes;
  /** For each earlier prototype and then each new row, the prototype that it is or went into; -1 if it was dropped. */
  into: Int32Array;
  distances: number;
}

/**
 * Continues from `earlier` prototypes (there may be none) with more rows. It keeps no state of its own, so class codes
 * may be renumbered between calls. For `drhc` one call is one segment; the others give the same however rows are cut.
 */
export type Absorb = (earlier: Prototypes, rows: LabelledRows) => Work<Absorbed>;

/** A choice among the input's rows. */
export interface KeptRows {
  kept: Int32Array;
  /** One per kept row. Without them, the rows keep the weights that they came with. */
  weights?: Weights;
}

/** New rows that stand for the input's. */
export interface MadeRows {
  made: Matrix;
  labels: Int32Array;
  /** By default, the mean of the targets of the rows behind each. */
  targets?: Targets;
  /** For each input row, the made row that stands for it, or -1 if it was dropped. */
  into: Int32Array;
  /** By default, the number of rows behind each made row. */
  weights?: Weights;
}

/** What a step found, as it appears in its report. Columns are numbered as in the step's input. */
export interface Findings {
  /** All columns, best first. */
  ranking?: number[];
  /** One per column, in column order. */
  scores?: number[];
  /** The objective after each iteration. */
  objective?: number[];
  /** Columns that the method found to belong together. */
  groups?: number[][];
  /** Further figures of the method's own, such as the number of rounds. */
  figures?: Record<string, number>;
}

export interface Outcome extends Findings {
  rows?: KeptRows | MadeRows;
  /** A change of the columns. It is applied to the training rows now, and to every row classified later. */
  transform?: Transform;
  /** For each input row, the few numbers behind its fate, which `explainGrounds` puts into words. */
  grounds?: Matrix;
  /** New labels for the input's rows. */
  labels?: Int32Array;
  /** The papers' nominal count of vector pairs compared, whatever shortcut the code takes. */
  distances?: number;
}

export interface Certificate {
  /** What is promised, such as "consistent". */
  guarantee: string;
  holds: boolean;
  /** The result in a plain sentence. */
  statement: string;
  /** The k of the k-NN rule that the promise is about, if it is about one. Another classifier voids it. */
  k?: number;
  /** The later step after which the promise no longer covers the final result. */
  voidedBy?: string;
}

/** Why a row was removed. */
export interface Explanation {
  reason: string;
  /** The rows of the step's input that decided it. */
  rows: number[];
}

export interface Prediction extends Pick<Findings, "figures"> {
  /** A class code per query, where the training rows have classes. */
  labels?: Int32Array;
  /** A row of targets per query, where the training rows have targets and no classes. */
  targets?: Matrix;
  distances: number;
  /** Per query, each class's share of the belief. Read it through `scoresOf`, since not every rule grades its answers. */
  scores?(): Matrix;
  /** Per query, the nearest training row. Only a rule that goes by plain distance has it. */
  nearest?(): Int32Array;
  /** For a classifier whose promise is about its answers: checks it on these. */
  certify?(): Work<Certificate>;
}

/** Never stored: it is trained again from the rows, parameters and seed. It may hold no kernel memory. */
export interface Predictor extends Pick<Findings, "figures"> {
  /** The nominal count for building it. */
  distances: number;
  predict(queries: Matrix): Work<Prediction>;
}

interface Description<P> {
  readonly id: string;
  readonly title: string;
  /** One line, for someone who has not read the paper. */
  readonly summary: string;
  /** What people would search for it by, beyond its title and its kind. */
  readonly keywords?: readonly string[];
  readonly citation: string;
  readonly needs: Need;
  /** Whether the seed matters, at the default parameters. */
  readonly random: boolean;
  /** Scaling a column beforehand changes nothing of note, because it measures no distances or scales for itself. */
  readonly ignoresUnits?: boolean;
  /** What it promises about its output, in a sentence. */
  readonly guarantee?: string;
  /** How its time grows, in words. */
  readonly cost: string;
  estimate(shape: Shape, params: P): Estimate;
}

/** A method that changes the rows or the columns. */
export interface Reducer<P = Params> extends Description<P> {
  readonly family: Exclude<Family, "classifier">;
  readonly changes: Changes;
  /** The last step that its rows are meant for, used when none is named. By default 1-NN. */
  readonly meantFor?: string;
  /** For a method that sees each row once, and so can follow a stream. */
  readonly absorb?: Absorb;
  /** It takes the columns for the points of a series, in order. */
  readonly forSeries?: boolean;
  /** It draws columns blindly, so each fold makes a draw of its own, as the random baseline does. */
  readonly drawsColumns?: boolean;
  /** Gaps are filled before the first step that does not accept them. */
  readonly acceptsGaps?: boolean;
  /** It offers frames for playback. */
  readonly playable?: boolean;
  run(data: Dataset, params: P, context: Context): Work<Outcome>;
  /** Checks the promise on the final output, spared rows included. Null if these parameters promise nothing. */
  certify?(data: Dataset, outcome: Outcome, params: P): Work<Certificate | null>;
  /** Why a row was removed. It may be work, where the method has to run again to tell. */
  explain?(data: Dataset, row: number, params: P): Explanation | Work<Explanation>;
  /** Why a row was kept or removed, from its row of `Outcome.grounds`. */
  explainGrounds?(data: Dataset, row: number, grounds: Float64Array): string;
  /** For a method whose output comes with a rule of its own, used when no classifier is named. */
  train?(data: Dataset, params: P, context: Context): Work<Predictor>;
  /** What that rule is, for writing it as ONNX: the largest weighted similarity, or weights of e to minus the squared distance. */
  readonly ownRule?: "strongest" | "soft";
}

export interface Classifier<P = Params> extends Description<P> {
  readonly family: "classifier";
  readonly rule: Rule;
  /** Nothing: it only decides. */
  readonly changes: Changes;
  train(data: Dataset, params: P, context: Context): Work<Predictor>;
}

export type Method = (Reducer | Classifier) & { readonly params: z.ZodObject };
