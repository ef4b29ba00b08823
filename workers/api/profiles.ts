import { sum } from "../../lib/base/summaries.ts";
import { drive } from "../../lib/base/work.ts";
import { type DatasetDescription, describeDataset } from "../../lib/data/describe.ts";
import type { LoadedDataset } from "../../lib/data/loaded-dataset.ts";
import { mapCells } from "../../lib/data/matrix.ts";
import { conflictingGroups } from "../../lib/methods/certificates/equal-rows.ts";
import { runStages } from "../../lib/pipeline/fit.ts";
import { resolveStep } from "../../lib/pipeline/resolve.ts";
import { columnRanges, type ExtremeRanges, extremeRanges } from "../column-ranges.ts";
import type { Control } from "../control.ts";
import { load } from "../load.ts";
import { type Histogram, histogramOf } from "../plotting/histogram.ts";
import type { Source } from "../source.ts";

export interface Profile extends Omit<DatasetDescription, "classes"> {
  classes: readonly string[];
  classCounts: number[];
  /** Rows that repeat an earlier one, label and all. */
  duplicates: number;
  /** Rows that equal a row of another class. */
  conflicts: number;
  constantColumns: string[];
  ranges: ExtremeRanges;
}

export async function profile(source: Source, { signal }: Control): Promise<Profile> {
  const data = await load(source);
  const description = describeDataset(data);
  const [deduped] = await drive(runStages(data, [resolveStep({ method: "dedupe" }, 0)], { seed: 0 }), { signal });
  return {
    ...description,
    classes: data.classes,
    classCounts: data.classes.map((name) => description.classes[name]),
    duplicates: data.rows - deduped.output.rows,
    conflicts: countConflicts(data, description.missing > 0),
    constantColumns: columnRanges(data)
      .filter(({ range }) => range === 0)
      .map(({ name }) => name),
    ranges: extremeRanges(data),
  };
}

/** For some of the source table's columns. */
export async function histograms({ source, columns }: { source: Source; columns: number[] }): Promise<Histogram[]> {
  const data = await load(source);
  return columns.map((column) => histogramOf(data, column));
}

/** Some consecutive rows of the source table, in some of its columns. */
export async function tableCells(request: {
  source: Source;
  columns: number[];
  start: number;
  count: number;
}): Promise<{ start: number; columns: number[]; rows: { label: number; cells: string[] }[] }> {
  const { source, columns, start, count } = request;
  const { table, labels } = await load(source);
  const rows = Array.from(labels.subarray(start, start + count), (label, at) => {
    const cells = table.cells(start + at);
    return { label, cells: columns.map((column) => cells[column]) };
  });
  return { start, columns, rows };
}

function countConflicts(data: LoadedDataset, hasGaps: boolean): number {
  // A gap equals a gap here, as it does for duplicates.
  const points = hasGaps ? mapCells(data, (value) => (Number.isNaN(value) ? Infinity : value)) : {};
  const labelsOf = (group: number[]): number[] => group.map((row) => data.labels[row]).filter((label) => label >= 0);
  const groups = conflictingGroups({ ...data, ...points }).map(labelsOf);
  return sum(groups.map((labels) => (new Set(labels).size > 1 ? labels.length : 0)));
}
