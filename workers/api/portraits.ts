import { groupIndices } from "../../lib/base/indices.ts";
import { columnStatistics } from "../../lib/data/column-statistics.ts";
import type { Dataset } from "../../lib/data/dataset.ts";
import { rowOf } from "../../lib/data/matrix.ts";
import type { Control } from "../control.ts";
import { stateAt } from "../fitted.ts";
import { inSourceColumns } from "../plotting/source-columns.ts";
import { type Moment, type RowRef, refOfOutput } from "../source.ts";

/** A row in the source's columns and units, to be drawn as a picture or a line. */
export interface Portrait {
  subject: RowRef;
  label: number;
  values: Float32Array;
}

export interface Portraits {
  portraits: Portrait[];
  /** The least and the greatest value in the data. */
  range: [number, number];
}

const MOST_PER_CLASS = 24;
const MOST_IN_GALLERY = 400;

/** Of the given rows or, without any, of the weightiest rows that are left of each class. */
export async function portraits(
  { subjects, ...moment }: Moment & { subjects?: RowRef[] },
  control: Control,
): Promise<Portraits> {
  const state = await stateAt(moment, control);
  const { data, output } = state;
  const wanted = subjects ?? galleryOf(output);
  const made = wanted.filter(({ of }) => of === "output").map(({ row }) => row);
  const recovered = made.length > 0 ? inSourceColumns(state, Int32Array.from(made)) : data;
  return {
    portraits: wanted.map((subject) => {
      const { of, row } = subject;
      const values = of === "source" ? rowOf(data, row) : rowOf(recovered, made.indexOf(row));
      return { subject, label: (of === "source" ? data : output).labels[row], values: Float32Array.from(values) };
    }),
    range: rangeOf(data),
  };
}

function galleryOf({ labels, classes, weights, sourceRows }: Dataset): RowRef[] {
  const groups = groupIndices(
    labels.map((label) => label + 1),
    classes.length + 1,
  );
  const share = Math.max(1, Math.min(MOST_PER_CLASS, Math.floor(MOST_IN_GALLERY / groups.length)));
  return groups
    .flatMap((rows) => [
      ...(weights ? rows.sort((a, b) => weights.values[b] - weights.values[a]) : rows).subarray(0, share),
    ])
    .slice(0, MOST_IN_GALLERY)
    .map((row) => refOfOutput(sourceRows, row));
}

const ranges = new WeakMap<Dataset, [number, number]>();

function rangeOf(data: Dataset): [number, number] {
  let range = ranges.get(data);
  if (range) return range;
  const { min, max } = columnStatistics(data);
  range = [min.reduce((a, b) => Math.min(a, b)), max.reduce((a, b) => Math.max(a, b))];
  ranges.set(data, range);
  return range;
}
