import type { GeneratorOptions } from "../lib/data/generators.ts";
import type { MeasureName } from "../lib/evaluation/measures.ts";
import type { ReadOptions } from "../lib/formats/read-dataset.ts";
import type { PipelineStep } from "../lib/pipeline/pipeline.ts";

export interface SampleSource {
  kind: "sample";
  id: string;
  /** For a generated sample, where it departs from its defaults. */
  tuning?: GeneratorOptions;
  /** For a sample from a file, what to predict in place of its own label or target. */
  options?: Pick<ReadOptions, "label" | "targets">;
}

export interface SourceFile {
  name: string;
  contents: Blob;
}

export interface FileSource {
  kind: "files";
  /** Unique to these files' contents. */
  id: string;
  name: string;
  /** Several for a folder of folds. */
  files: SourceFile[];
  /** The guesses that the user has changed. */
  options: ReadOptions;
}

export type PaintedPoint = [x: number, y: number, label: number];

export interface PaintedSource {
  kind: "painted";
  id: string;
  name: string;
  /** Within PAINT_BOUNDS. */
  points: PaintedPoint[];
}

/** All that a worker needs to load a data set. Its JSON tells it from any other, and is the key of every cache. */
export type Source = (SampleSource | FileSource | PaintedSource) & {
  /** Columns that folds go by, and that are therefore no features. */
  ties?: Ties;
};

/** A pipeline on a data set. */
export interface Run {
  source: Source;
  steps: PipelineStep[];
  seed: number;
}

/** A run after its first few stages, by default all. A stage is a step that is on and is not a classifier. */
export interface Moment {
  run: Run;
  stages?: number;
}

/** A row of the source, or a made prototype among the rows left at some moment. */
export interface RowRef {
  of: "source" | "output";
  row: number;
}

/** A kept row goes by its place in the source, so that it has one name everywhere. */
export function refOfOutput(sourceRows: Int32Array, row: number): RowRef {
  return sourceRows[row] < 0 ? { of: "output", row } : { of: "source", row: sourceRows[row] };
}

/** The columns that folds go by. */
export interface Ties {
  /** A column's name, or "copies". */
  group?: string;
  time?: string;
}

/** So that what is plotted and downloaded is fitted on the columns that were tested. */
export function tiedSource(source: Source, { group, time }: Ties): Source {
  return group === undefined && time === undefined ? source : { ...source, ties: { group, time } };
}

/** How accuracy is measured. */
export interface Validation extends Ties {
  /** Null for the folds that the data gives, or else the default number. */
  folds: number | null;
  repeats: number;
  /** Rows to test on, in place of folds. */
  test: FileSource | null;
  /** The one to judge by, if not the usual one. */
  measure?: MeasureName;
}

export const PAINT_BOUNDS = { left: 0, right: 1.6, bottom: 0, top: 1 };
export const PAINT_CLASSES = ["A", "B", "C", "D", "E", "F", "G"];
