/**
 * The column for each row of a square table, no column twice, with the largest total: the Hungarian method in its
 * shortest-augmenting-path form, O(n^3).
 */
export function bestAssignment(gains: readonly (readonly number[])[]): Int32Array {
  const size = gains.length;
  const rowPrices = new Float64Array(size);
  // Column `size` is a spare one, which holds each new row until a path to a free column is found.
  const columnPrices = new Float64Array(size + 1);
  const holder = new Int32Array(size + 1).fill(-1);
  for (let added = 0; added < size; added++) {
    const slack = new Float64Array(size).fill(Infinity);
    const cameFrom = new Int32Array(size);
    const reached = new Uint8Array(size + 1);
    let column = size;
    holder[size] = added;
    while (holder[column] >= 0) {
      reached[column] = 1;
      const row = holder[column];
      let next = -1;
      for (let other = 0; other < size; other++) {
        if (reached[other]) continue;
        const cost = -gains[row][other] - rowPrices[row] - columnPrices[other];
        if (cost < slack[other]) [slack[other], cameFrom[other]] = [cost, column];
        if (next < 0 || slack[other] < slack[next]) next = other;
      }
      const step = slack[next];
      for (let other = 0; other <= size; other++) {
        if (reached[other]) {
          rowPrices[holder[other]] += step;
          columnPrices[other] -= step;
        } else slack[other] -= step;
      }
      column = next;
    }
    for (; column !== size; column = cameFrom[column]) holder[column] = holder[cameFrom[column]];
  }
  const columns = new Int32Array(size);
  for (let column = 0; column < size; column++) columns[holder[column]] = column;
  return columns;
}
