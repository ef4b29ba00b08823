import { gather } from "../../base/indices.ts";
import { type Matrix, zeros } from "../../data/matrix.ts";
import { pairDistances } from "../../neighbors/pair-distances.ts";
import type { CanonicalSet } from "./canonical-set.ts";

/** For each class among `rows` (ascending), its row nearest to its mean. The result is ascending too. */
export function classCentroids(set: CanonicalSet, rows: Int32Array): Int32Array {
  if (rows.length === 1) return rows;
  const { means, groups } = classMeans(set, rows);
  const distances = new Float64Array(rows.length);
  pairDistances(set, rows, means, groups, distances);
  const best = new Int32Array(means.rows).fill(-1);
  for (let at = 0; at < rows.length; at++) {
    const group = groups[at];
    if (best[group] < 0 || distances[at] < distances[best[group]]) best[group] = at;
  }
  return gather(rows, best).sort();
}

/** A row of `means` for each class that occurs, and for each of `rows` the mean that is its own. */
function classMeans(set: CanonicalSet, rows: Int32Array): { means: Matrix; groups: Int32Array } {
  const { cols, values, labels } = set;
  const groupOf = new Int32Array(set.classCount).fill(-1);
  const groups = new Int32Array(rows.length);
  const sizes: number[] = [];
  for (let at = 0; at < rows.length; at++) {
    const label = labels[rows[at]];
    if (groupOf[label] < 0) groupOf[label] = sizes.push(0) - 1;
    groups[at] = groupOf[label];
    sizes[groups[at]]++;
  }
  const means = zeros(sizes.length, cols);
  const sums = means.values;
  for (let at = 0; at < rows.length; at++) {
    const from = rows[at] * cols;
    const to = groups[at] * cols;
    for (let j = 0; j < cols; j++) sums[to + j] += values[from + j];
  }
  for (let at = 0; at < sums.length; at++) sums[at] /= sizes[Math.floor(at / cols)];
  return { means, groups };
}
