import { countKeys, gather } from "../base/indices.ts";
import { type Dataset, numbersOf, subset, type Targets } from "../data/dataset.ts";
import { groupMeans } from "../data/group-means.ts";
import { columnOf, zeros } from "../data/matrix.ts";
import type { KeptRows } from "../methods/method.ts";
import type { MixedRows } from "../methods/sparing.ts";

/** How the rows before and after a step belong together. */
export interface RowMap {
  /** For each output row, the input row that it is, or -1 if the step made it. */
  from: Int32Array;
  /** For each input row, the output row that it is or that stands for it, or -1 if the step removed it. */
  into: Int32Array;
}

export interface ChangedRows {
  data: Dataset;
  map: RowMap;
}

export function applyRows(input: Dataset, rows: KeptRows | MixedRows): ChangedRows {
  return "kept" in rows ? applyKept(input, rows) : applyMade(input, rows);
}

/** Restates a map over some of the rows as a map over all `rowCount` of them. */
export function widenMap({ from, into }: RowMap, usable: Int32Array, rowCount: number): RowMap {
  const wide = new Int32Array(rowCount).fill(-1);
  for (let place = 0; place < usable.length; place++) wide[usable[place]] = into[place];
  return { from: from.map((place) => (place < 0 ? -1 : usable[place])), into: wide };
}

function applyKept(input: Dataset, { kept, weights }: KeptRows): ChangedRows {
  const into = new Int32Array(input.rows).fill(-1);
  for (let place = kept.length - 1; place >= 0; place--) into[kept[place]] = place;
  const data = subset(input, kept);
  return { data: weights ? { ...data, weights } : data, map: { from: kept, into } };
}

function applyMade(input: Dataset, { made, labels, targets, into, weights, from }: MixedRows): ChangedRows {
  const origins = from ?? new Int32Array(made.rows).fill(-1);
  const { records: _, ...columns } = numbersOf(input);
  const data: Dataset = {
    ...columns,
    rows: made.rows,
    values: made.values,
    labels,
    targets: targets ?? (input.targets && meanTargets(input.targets, into, made.rows)),
    weights: weights ?? { kind: "size", values: Float64Array.from(countKeys(into, made.rows)) },
    sourceRows: gather(input.sourceRows, origins).map((row, place) => (origins[place] < 0 ? -1 : row)),
  };
  return { data, map: { from: origins, into } };
}

/** Of the known values. A prototype with none behind it gets a gap. */
function meanTargets(targets: Targets, into: Int32Array, count: number): Targets {
  const means = zeros(count, targets.cols);
  for (let j = 0; j < targets.cols; j++) {
    const values = columnOf(targets, j);
    const groups = into.map((group, row) => (Number.isNaN(values[row]) ? -1 : group));
    const found = groupMeans({ rows: values.length, cols: 1, values }, groups, count);
    for (let row = 0; row < count; row++) {
      means.values[row * means.cols + j] = found.sizes[row] > 0 ? found.means.values[row] : Number.NaN;
    }
  }
  return { names: targets.names, ...means };
}
