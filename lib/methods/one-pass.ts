// Methods that see each row once and hold only their prototypes, so that they can follow a stream.

import { gather, sequence } from "../base/indices.ts";
import type { Dataset, LabelledRows } from "../data/dataset.ts";
import { pickRows } from "../data/matrix.ts";
import type { Context, Prototypes } from "./method.ts";

export function noPrototypes(cols: number): Prototypes {
  return { rows: 0, cols, values: new Float64Array(), labels: new Int32Array(), weights: new Float64Array() };
}

export function visitingOrder(data: Dataset, shuffle: boolean, { random }: Context): Int32Array {
  return shuffle ? random.permutation(data.rows) : sequence(data.rows);
}

export function inOrder(data: LabelledRows, order: Int32Array): LabelledRows {
  return { ...pickRows(data, order), labels: gather(data.labels, order) };
}

/** Takes values given in visiting order back to row order. */
export function inRowOrder(values: Int32Array, order: Int32Array): Int32Array {
  const restored = new Int32Array(values.length);
  for (let place = 0; place < order.length; place++) restored[order[place]] = values[place];
  return restored;
}

/** The earlier prototypes, then the new rows with weight 1. */
export function joinRows(earlier: Prototypes, rows: LabelledRows): Prototypes {
  const count = earlier.rows + rows.rows;
  const joined = {
    rows: count,
    cols: rows.cols,
    values: new Float64Array(count * rows.cols),
    labels: new Int32Array(count),
    weights: new Float64Array(count).fill(1),
  };
  joined.values.set(earlier.values);
  joined.values.set(rows.values, earlier.values.length);
  joined.labels.set(earlier.labels);
  joined.labels.set(rows.labels, earlier.rows);
  joined.weights.set(earlier.weights);
  return joined;
}

export function pickPrototypes(prototypes: Prototypes, rows: Int32Array): Prototypes {
  return { ...inOrder(prototypes, rows), weights: gather(prototypes.weights, rows) };
}
