// Small seeded data sets for tests.
import { Random } from "../base/random.ts";
import { fromArrays } from "../data/from-arrays.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";

export interface BlobOptions {
  rows?: number;
  cols?: number;
  classes?: number;
  /** The deviation of the class centres; that of the rows about them is 1. */
  spread?: number;
  seed?: number;
}

/** One Gaussian cloud per class, the classes taking turns. */
export function blobs({ rows = 90, cols = 4, classes = 3, spread = 2, seed = 0 }: BlobOptions = {}): LoadedDataset {
  const random = new Random(seed, "blobs");
  const centres = Array.from({ length: classes }, () => Array.from({ length: cols }, () => spread * random.normal()));
  const labels = Array.from({ length: rows }, (_, row) => row % classes);
  return fromArrays(
    labels.map((label) => centres[label].map((centre) => centre + random.normal())),
    labels.map((label) => `c${label}`),
  );
}

/** A set of random size. Odd seeds give a small integer grid, full of ties and of equal rows with different labels. */
export function randomSet(seed: number, mostRows = 120, mostCols = 4): LoadedDataset {
  const random = new Random(seed, "random set");
  const shape = {
    rows: 8 + random.below(mostRows - 7),
    cols: 1 + random.below(mostCols),
    classes: 2 + random.below(3),
  };
  if (seed % 2 === 0) return blobs({ ...shape, spread: 1.5, seed });
  const rows = Array.from({ length: shape.rows }, () => Array.from({ length: shape.cols }, () => random.below(5)));
  const labels = rows.map(([first]) => (random.uniform() < 0.7 ? first % shape.classes : random.below(shape.classes)));
  return fromArrays(rows, labels);
}

/** Normal columns, and a label that has nothing to do with them: 1 for a share `rare` of the rows, and otherwise 0. */
export function noiseRows(seed: number, count: number, cols = 4, rare = 0.5): { rows: number[][]; labels: number[] } {
  const random = new Random(seed, "noise");
  const rows = Array.from({ length: count }, () => Array.from({ length: cols }, () => random.normal()));
  return { rows, labels: rows.map(() => Number(random.uniform() < rare)) };
}

/** As `noiseRows`, with each row `times` times. */
export function noiseSet(seed: number, count: number, { cols = 4, rare = 0.5, times = 1 } = {}): LoadedDataset {
  const { rows, labels } = noiseRows(seed, count, cols, rare);
  const repeat = <T>(items: T[]): T[] => Array.from({ length: times }, () => items).flat(1);
  return fromArrays(repeat(rows), repeat(labels));
}

/** Wide rows that six hidden numbers and a little noise make, as a few strokes make an image. */
export function nearFewDirections(rows: number, cols: number): LoadedDataset {
  const hidden = blobs({ rows, cols: 6, spread: 0.7 });
  const random = new Random(0, "directions");
  const directions = Array.from({ length: cols }, () => Array.from({ length: 6 }, () => random.normal()));
  const cells = Array.from({ length: rows }, (_, row) =>
    directions.map((weights) =>
      weights.reduce((sum, weight, j) => sum + weight * hidden.values[6 * row + j], 0.6 * random.normal()),
    ),
  );
  return fromArrays(cells, [...hidden.labels]);
}
