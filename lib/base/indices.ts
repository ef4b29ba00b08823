/** 0, 1, .., size - 1. */
export function sequence(size: number): Int32Array {
  const indices = new Int32Array(size);
  for (let i = 0; i < size; i++) indices[i] = i;
  return indices;
}

/** The indices below `size` that pass `test`, ascending. */
export function indicesWhere(size: number, test: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(size);
  let count = 0;
  for (let i = 0; i < size; i++) if (test(i)) indices[count++] = i;
  return indices.slice(0, count);
}

/** 1 at each of `indices`, and 0 at the other places below `size`. */
export function marksOf(size: number, indices: Iterable<number>): Uint8Array {
  const marks = new Uint8Array(size);
  for (const index of indices) marks[index] = 1;
  return marks;
}

/** `items[i]` for each i of `indices`, in an array of the same kind. */
export function gather<T extends Int32Array | Float64Array | Uint8Array>(items: T, indices: ArrayLike<number>): T {
  const picked = new (items.constructor as new (length: number) => T)(indices.length);
  for (let i = 0; i < indices.length; i++) picked[i] = items[indices[i]];
  return picked;
}

/** For each key from 0 to `groupCount` - 1, the indices that hold it, ascending. Negative keys join no group. */
export function groupIndices(keys: Int32Array, groupCount: number): Int32Array[] {
  const groups = Array.from(countKeys(keys, groupCount), (size) => new Int32Array(size));
  const filled = new Int32Array(groupCount);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) groups[keys[i]][filled[keys[i]]++] = i;
  return groups;
}

/** How often each key from 0 to `keyCount` - 1 occurs. */
export function countKeys(keys: Int32Array, keyCount: number): Int32Array {
  const counts = new Int32Array(keyCount);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) counts[keys[i]]++;
  return counts;
}

/** The index of the largest value, the lowest among equals. */
export function indexOfLargest(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

/** Indices ordered by their value, the lower index first among equals. */
export function orderBy(values: ArrayLike<number>, direction: "ascending" | "descending"): Int32Array {
  const sign = direction === "ascending" ? 1 : -1;
  return sequence(values.length).sort((a, b) => sign * (values[a] - values[b]) || a - b);
}

/** How many of the ascending values are below `limit`. */
export function countBelow(sorted: ArrayLike<number>, limit: number): number {
  let low = 0;
  // Arithmetic in place of a branch, which would be mispredicted half of the time.
  for (let left = sorted.length; left > 1; left -= left >> 1)
    low += (left >> 1) * +(sorted[low + (left >> 1) - 1] < limit);
  return low + +(sorted[low] < limit);
}
