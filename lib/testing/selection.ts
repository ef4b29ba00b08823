// For the tests of feature selectors.
import { Random } from "../base/random.ts";
import type { Dataset } from "../data/dataset.ts";
import { fromArrays } from "../data/from-arrays.ts";
import { mapCells, rowOf } from "../data/matrix.ts";
import { SelectorRun } from "../methods/features/shared/selector-run.ts";
import { createContext } from "../pipeline/context.ts";
import type { StepReport } from "../pipeline/report.ts";
import { fitted } from "./run.ts";

/** The report of the pipeline's last step, and the columns of `data` that are left. */
export function selected(data: Dataset, pipeline: string, seed = 0): StepReport & { columns: number[] } {
  const { reports, output } = fitted(data, pipeline, seed);
  const columns = output.features.map(({ name }) => data.features.findIndex((feature) => feature.name === name));
  return { ...reports[reports.length - 1], columns };
}

/** For calling a selector's parts directly. */
export function selectorRun(keep: number, seed = 0): SelectorRun {
  return new SelectorRun(createContext({ seed, stream: "", notices: [] }), keep);
}

/** A copy with changed cells. */
export function withCells(data: Dataset, change: (value: number, col: number) => number): Dataset {
  return { ...data, ...mapCells(data, change) };
}

/** The same rows with constant columns after their own. */
export function withConstants(data: Dataset, count: number, value = 7): Dataset {
  const rows = Array.from({ length: data.rows }, (_, row) => [...rowOf(data, row), ...Array(count).fill(value)]);
  return fromArrays(rows, [...data.labels]);
}

/** Standard normal columns and three classes taking turns. Each of the first `planted` is shifted in one class. */
export function plantedClusters({ rows = 150, cols = 50, planted = 6, shift = 4, seed = 0 } = {}): Dataset {
  const random = new Random(seed, "planted");
  const labels = Array.from({ length: rows }, (_, row) => row % 3);
  const cell = (label: number, j: number): number => random.normal() + (j < planted && j % 3 === label ? shift : 0);
  return fromArrays(
    labels.map((label) => Array.from({ length: cols }, (_, j) => cell(label, j))),
    labels,
  );
}

/** The largest rise from one value to the next, as a share of the earlier one. Below 0 if they only fall. */
export function largestRise(values: readonly number[]): number {
  return Math.max(...values.slice(1).map((value, i) => (value - values[i]) / Math.abs(values[i])));
}
