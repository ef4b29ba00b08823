/** The nearest vector whose entries are 0 or more and sum to 1. */
export function projectOnSimplex(point: Float64Array): Float64Array {
  const sorted = point.toSorted().reverse();
  // Measured from the largest entry, so that the 1 is not lost beside huge values.
  const top = sorted[0];
  let total = 0;
  let threshold = -1;
  for (let count = 1; count <= sorted.length; count++) {
    total += sorted[count - 1] - top;
    threshold = Math.max(threshold, (total - 1) / count);
  }
  return point.map((value) => Math.max(value - top - threshold, 0));
}

/** Projects each run of `k` values: the weights of one row's neighbours. */
export function projectRunsOnSimplex(values: Float64Array, k: number): Float64Array {
  const projected = new Float64Array(values.length);
  for (let start = 0; start < values.length; start += k) {
    projected.set(projectOnSimplex(values.subarray(start, start + k)), start);
  }
  return projected;
}
