import { type Matrix, zeros } from "../../data/matrix.ts";
import { squaredDistance } from "../../neighbors/distance.ts";
import type { CanonicalSet } from "./canonical-set.ts";

/** For each class among `rows` (ascending), its row nearest to its mean. The result is ascending too. */
export function classCentroids(set: CanonicalSet, rows: Int32Array): Int32Array {
  const { means, slots } = classMeans(set, rows);
  const centroids = new Int32Array(means.rows).fill(-1);
  const least = new Float64Array(means.rows);
  for (let at = 0; at < rows.length; at++) {
    const slot = slots[set.labels[rows[at]]];
    const distance = squaredDistance(set, rows[at], means, slot);
    if (centroids[slot] < 0 || distance < least[slot]) {
      centroids[slot] = rows[at];
      least[slot] = distance;
    }
  }
  return centroids.sort();
}

/** A row of `means` for each class that occurs, and for each class code its row there. */
function classMeans(set: CanonicalSet, rows: Int32Array): { means: Matrix; slots: Int32Array } {
  const { cols, values, labels } = set;
  const slots = new Int32Array(set.classCount).fill(-1);
  const sizes: number[] = [];
  for (let at = 0; at < rows.length; at++) {
    const label = labels[rows[at]];
    if (slots[label] < 0) slots[label] = sizes.push(0) - 1;
    sizes[slots[label]]++;
  }
  const means = zeros(sizes.length, cols);
  const sums = means.values;
  for (let at = 0; at < rows.length; at++) {
    const from = rows[at] * cols;
    const to = slots[labels[rows[at]]] * cols;
    for (let j = 0; j < cols; j++) sums[to + j] += values[from + j];
  }
  for (let at = 0; at < sums.length; at++) sums[at] /= sizes[Math.floor(at / cols)];
  return { means, slots };
}
