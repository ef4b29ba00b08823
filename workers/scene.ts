// What the plots ask of the worker, and what it hands them.
import type { Moment } from "./source.ts";

export type ProjectionKind = "pca" | "lda" | "umap" | "columns";

export interface SceneRequest extends Moment {
  /** By default the columns themselves where there are at most two, and otherwise principal components. */
  projection?: ProjectionKind;
  /** For "columns", their names. By default the two that best separate the classes. */
  pair?: [string, string];
  /** Fit the plane to the source's own columns, so that every pipeline on this data gets the same one. */
  shared?: boolean;
}

export interface Points {
  x: Float64Array;
  y: Float64Array;
  /** An index into the legend's names, or -1. */
  labels: Int32Array;
}

export interface Bounds {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** What colours stand for: classes, or bands of a numeric target from low to high. */
export interface Legend {
  palette: "classes" | "ramp";
  names: readonly string[];
}

export interface Plane {
  bounds: Bounds;
  axes: [string, string];
  /** Whether a unit should be as long on one axis as on the other. */
  equalAspect: boolean;
}

/** The source's rows and the rows left after some steps, in one plane. */
export interface Scene extends Plane {
  projection: ProjectionKind;
  /** What a reader of the plot should know. */
  notices: string[];
  /** Where nearly all rows lie, if a few far ones make that a small part of the bounds. */
  core: Bounds | null;
  legend: Legend;
  /** The columns at this point of the pipeline, and the two that are shown if it is a view of columns. */
  columns: string[];
  pair: [string, string] | null;
  /** Whether the plane is the whole space, so that what looks near is near. */
  exact: boolean;
  rows: Points;
  /** For each of `rows`, the row of `output` that it is or that stands for it, or -1 if it was removed. */
  into: Int32Array;
  output: Points;
  /** For each of `output`, the source row that it is, or -1 for a made prototype. */
  sourceRows: Int32Array;
  /** For each of `output`, its weight on a scale from 0 to 1. */
  sizes: Float32Array | null;
}

/** The predicted label of each cell of a grid, row by row from the top. */
export interface Regions {
  bounds: Bounds;
  width: number;
  height: number;
  /** The method that decides. */
  model: string;
  labels: Int32Array;
  /** 1 where the reduced set decides otherwise than all rows do. */
  changed: Uint8Array | null;
  /** The share of the cells that changed, from 0 to 1. */
  changedShare: number | null;
}

/** One moment of an iterative method. */
export interface PlacedFrame extends Points {
  caption: string;
  /** Whether the points are made prototypes, and not rows. */
  made: boolean;
}
