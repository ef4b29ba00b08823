import { countKeys, orderBy } from "../../lib/base/indices.ts";
import { columnStatistics } from "../../lib/data/column-statistics.ts";
import type { LoadedDataset } from "../../lib/data/loaded-dataset.ts";

export interface Histogram {
  /** Its place in the source table. */
  column: number;
  /** Rows by bin, and then by label + 1. With many classes, all rows count as unlabelled. */
  bins: number[][];
  /** Of a column of numbers. */
  numbers: { min: number; mean: number; max: number } | null;
  /** Of any other column: the values that the bins stand for, the commonest first, and how many there are in all. */
  categories: { names: string[]; count: number } | null;
}

const MOST_BINS = 20;
const MOST_CLASSES_STACKED = 10;

export function histogramOf({ table, labels, classes }: LoadedDataset, column: number): Histogram {
  const { values, categories } = table.columns[column];
  const stacked = classes.length <= MOST_CLASSES_STACKED;
  const tally = (count: number, binOf: (value: number) => number): number[][] => {
    const bins = Array.from({ length: count }, () => new Array<number>(stacked ? classes.length + 1 : 1).fill(0));
    values.forEach((value, row) => {
      const bin = Number.isNaN(value) ? undefined : bins[binOf(value)];
      if (bin) bin[stacked ? labels[row] + 1 : 0]++;
    });
    return bins;
  };

  if (categories.length > 0) {
    const codes = Int32Array.from(values.filter((value) => !Number.isNaN(value)));
    const commonest = [...orderBy(countKeys(codes, categories.length), "descending").subarray(0, MOST_BINS)];
    const names = commonest.map((code) => categories[code]);
    const bins = tally(names.length, (code) => commonest.indexOf(code));
    return { column, bins, numbers: null, categories: { names, count: categories.length } };
  }

  const statistics = columnStatistics({ rows: values.length, cols: 1, values });
  if (statistics.known[0] === 0) return { column, bins: [], numbers: null, categories: null };
  const [min, mean, max] = [statistics.min[0], statistics.mean[0], statistics.max[0]];
  // Whole numbers get bins of a whole width, or some bins would hold more possible values than others.
  const whole = values.every((value) => Number.isNaN(value) || Number.isInteger(value));
  const width = whole ? Math.ceil((max - min + 1) / MOST_BINS) : (max - min) / MOST_BINS || 1;
  const count = Math.min(MOST_BINS, Math.floor((max - min) / width) + 1);
  const bins = tally(count, (value) => Math.min(count - 1, Math.floor((value - min) / width)));
  return { column, bins, numbers: { min, mean, max }, categories: null };
}
