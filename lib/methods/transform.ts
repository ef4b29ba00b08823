import type { Work } from "../base/work.ts";
import type { Dataset, Feature } from "../data/dataset.ts";
import { type Matrix, mapCells, pickColumns } from "../data/matrix.ts";

/** A fitted change of the columns. Model files store these as they are, so each is plain JSON. */
export type Transform =
  /** Keeps these columns, in this order. */
  | { kind: "select"; columns: number[] }
  /** (x - centre) / spread, or 0 where the spread is 0. */
  | { kind: "scale"; centres: number[]; spreads: number[] }
  /** Puts a column's value into each of its gaps. */
  | { kind: "fill"; values: number[] };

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
      if (!rows.values.some(Number.isNaN)) return rows;
      return mapCells(rows, (value, j) => (Number.isNaN(value) ? transform.values[j] : value));
  }
}

/** What the columns mean after the transform. */
export function transformColumns(transform: Transform, data: Dataset): Pick<Dataset, "features" | "image"> {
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
      return { features, image };
  }
}

function rescale(feature: Feature, centre: number, spread: number): Feature {
  const { units } = feature;
  return { ...feature, units: units && { scale: units.scale * spread, offset: units.offset + units.scale * centre } };
}

export function* transformDataset(transform: Transform, data: Dataset): Work<Dataset> {
  const { cols, values } = yield* applyTransform(transform, data);
  return { ...data, cols, values, ...transformColumns(transform, data) };
}
