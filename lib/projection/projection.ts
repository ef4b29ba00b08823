import { UsageError } from "../base/errors.ts";
import { countOf } from "../base/wording.ts";
import { drive, finish, type Work, type WorkOptions } from "../base/work.ts";
import { columnStatistics, countGaps } from "../data/column-statistics.ts";
import { classCounts, type Dataset, featureTitle } from "../data/dataset.ts";
import { type Matrix, mapCells, pickColumns, rowRange, zeros } from "../data/matrix.ts";
import { multiply } from "../linalg/product.ts";
import { bestColumnPair } from "./column-pair.ts";
import { discriminantView } from "./discriminants.ts";
import { principalView } from "./principal-components.ts";
import { placeNearFitted, umapView } from "./umap.ts";
import type { Placement, View } from "./view.ts";

/** Without `columns`, the pair that best separates the classes is chosen. */
export type ProjectionChoice = { kind: "pca" | "lda" | "umap" } | { kind: "columns"; columns?: [number, number] };

/** A fitted 2-D view. Plain data. */
export interface Projection extends View {
  /** The kind that was fitted. If the data does not suit the chosen one, it is "pca" and a notice says why. */
  kind: ProjectionChoice["kind"];
  /** The column means, which stand in for gaps. */
  means: Float64Array;
}

const FEWEST_UMAP_ROWS = 4;
const CELLS_PER_SLICE = 2 ** 18;

export async function fitProjection(
  source: Dataset,
  choice: ProjectionChoice,
  options: WorkOptions & { seed?: number } = {},
): Promise<Projection> {
  const means = columnStatistics(source).mean;
  const data = { ...source, values: fillGaps(source, means).values };
  const obstacle = obstacleTo(choice, data);
  const fitted: ProjectionChoice = obstacle ? { kind: "pca" } : choice;
  const view = await drive(await viewOf(data, fitted, options.seed ?? 0), options);
  if (obstacle) view.notices.unshift(`${obstacle}, so the plot shows principal components.`);
  if (data.values !== source.values) view.notices.push("Missing values are drawn at the mean of their column.");
  return { ...view, kind: fitted.kind, means };
}

function obstacleTo({ kind }: ProjectionChoice, data: Dataset): string | null {
  if (kind === "lda" && classCounts(data).filter((count) => count > 0).length < 2) {
    return "There are no two classes to separate";
  }
  return kind === "umap" && data.rows < FEWEST_UMAP_ROWS ? `UMAP needs at least ${FEWEST_UMAP_ROWS} rows` : null;
}

async function viewOf(data: Dataset, choice: ProjectionChoice, seed: number): Promise<Work<View>> {
  switch (choice.kind) {
    case "pca":
      return principalView(data);
    case "lda":
      return discriminantView(data);
    case "columns":
      return columnsView(data, choice.columns);
    case "umap":
      return umapView((await import("umap-js")).UMAP, data, seed);
  }
}

function* columnsView(data: Dataset, chosen?: [number, number]): Work<View> {
  const columns = chosen ?? (yield* bestColumnPair(data));
  const absent = columns.find((column) => !data.features[column]);
  if (absent !== undefined) {
    throw new UsageError(`There is no column ${absent} to plot: the data has ${countOf(data.cols, "column")}, from 0.`);
  }
  const [across, up] = columns.map((column) => featureTitle(data.features[column]));
  return { axes: [across, up], notices: [], placement: { rule: "columns", columns } };
}

/** Two coordinates for each row: fitted rows, new ones or made prototypes, in the columns of the fitted data. */
export function* placeRows({ placement, means }: Projection, rows: Matrix): Work<Matrix> {
  if (rows.cols !== means.length) {
    throw new RangeError(
      `The view was fitted on ${countOf(means.length, "column")}, and these rows have ${rows.cols}.`,
    );
  }
  const complete = fillGaps(rows, means);
  if (placement.rule === "columns") return pickColumns(complete, placement.columns);
  return yield* placement.rule === "nearest"
    ? placeNearFitted(placement, complete)
    : placeLinearly(placement, complete);
}

function* placeLinearly({ centre, basis }: Placement & { rule: "linear" }, rows: Matrix): Work<Matrix> {
  const places = zeros(rows.rows, 2);
  const step = Math.ceil(CELLS_PER_SLICE / rows.cols);
  for (let start = 0; start < rows.rows; start += step) {
    const centred = mapCells(rowRange(rows, start, start + step), (value, j) => value - centre[j]);
    places.values.set(finish(multiply(centred, basis)).values, 2 * start);
    yield start / rows.rows;
  }
  return places;
}

function fillGaps(rows: Matrix, means: Float64Array): Matrix {
  return countGaps(rows) === 0 ? rows : mapCells(rows, (value, j) => (Number.isNaN(value) ? means[j] : value));
}
