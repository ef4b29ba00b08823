import type { Work } from "../base/work.ts";
import { countGaps } from "../data/column-statistics.ts";
import type { Dataset, Feature, Records } from "../data/dataset.ts";
import { type Matrix, mapCells, pickColumns } from "../data/matrix.ts";
import { fillByCmKnn } from "./classifiers/cm-knn/fill.ts";
import { axisCount, mapRows } from "./learned-map.ts";
import { projectRows, segmentMeans, unitRows } from "./row-maps.ts";

import type { Transform } from "./transform.ts";

export function* applyTransform(transform: Transform, rows: Matrix): Work<Matrix> {
  yield 0;
  switch (transform.kind) {
    case "select":
      return pickColumns(rows, transform.columns);
    case "scale": {
      const { centres, spreads } = transform;
      // Multiplying by 0 keeps a gap a gap.
      return mapCells(rows, (value, j) => (spreads[j] === 0 ? Math.abs(value * 0) : (value - centres[j]) / spreads[j]));
    }
    case "fill":
      if (countGaps(rows) === 0) return rows;
      return mapCells(rows, (value, j) => (Number.isNaN(value) ? transform.values[j] : value));
    case "cm-knn-fill":
      return yield* fillByCmKnn(transform, rows);
    case "project":
      return yield* projectRows(rows, transform.centre, transform.components);
    case "unit-norm":
      return unitRows(rows);
    case "segment-means":
      return segmentMeans(rows, transform.count);
    case "learned-map":
      return yield* mapRows(transform, rows);
  }
}

/** What the columns mean after the transform. */
function transformColumns(transform: Transform, data: Dataset): Pick<Dataset, "features" | "image"> {
  const { features, image } = data;
  switch (transform.kind) {
    case "select": {
      const unchanged = transform.columns.length === features.length && transform.columns.every((j, at) => j === at);
      return { features: transform.columns.map((j) => features[j]), image: unchanged ? image : null };
    }
    case "scale":
      return {
        features: features.map((feature, j) => rescale(feature, transform.centres[j], transform.spreads[j])),
        image,
      };
    case "fill":
    case "cm-knn-fill":
      return { features, image };
    case "project":
      return madeColumns(transform.names);
    case "unit-norm":
      return {
        features: features.map((feature) => ({ ...feature, units: null, ownUnits: { scale: 1, offset: 0 } })),
        image,
      };
    case "segment-means":
      if (transform.count === features.length) return { features, image };
      return madeColumns(Array.from({ length: transform.count }, (_, j) => `segment${j + 1}`));
    case "learned-map":
      return madeColumns(Array.from({ length: axisCount(transform) }, (_, j) => `axis${j + 1}`));
  }
}

/** A made column is its own unit, so a later scaling is undone when it is written. */
function madeColumns(names: readonly string[]): Pick<Dataset, "features" | "image"> {
  return { features: names.map((name) => ({ name, column: null, units: { scale: 1, offset: 0 } })), image: null };
}

function rescale(feature: Feature, centre: number, spread: number): Feature {
  const key = feature.units ? "units" : "ownUnits";
  const units = feature[key];
  return units
    ? { ...feature, [key]: { scale: units.scale * spread, offset: units.offset + units.scale * centre } }
    : feature;
}

export function* transformDataset(transform: Transform, data: Dataset): Work<Dataset> {
  const { cols, values } = yield* applyTransform(transform, data);
  const { records: _, ...rest } = data;
  const records = recordsAfter(transform, data);
  return { ...rest, cols, values, ...transformColumns(transform, data), ...(records && { records }) };
}

/** Rows in a learned space are written as they were before it, unless a later step picks or mixes its axes. */
function recordsAfter(
  { kind }: Transform,
  { rows, cols, values, features, image, records }: Dataset,
): Records | undefined {
  if (kind === "learned-map") return { rows, cols, values, features, image };
  return kind === "scale" || kind === "fill" || kind === "cm-knn-fill" ? records : undefined;
}
