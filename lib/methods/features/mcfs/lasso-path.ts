import { indexOfLargest } from "../../../base/indices.ts";
import type { Work } from "../../../base/work.ts";
import { addMultiple, type GramRows } from "../shared/gram-rows.ts";

/**
 * Follows the lasso path (LARS) of y on the columns of X, given X'y as `moments`, up to where one more than `most`
 * columns would be in use, or to its end. Returns the coefficients there.
 */
export function* lassoPath(gram: GramRows, moments: Float64Array, most: number): Work<Float64Array> {
  const correlations = moments.slice();
  const coefficients = new Float64Array(moments.length);
  const slopes = new Float64Array(moments.length);
  const active = new ActiveSet(gram, moments.length);
  const first = indexOfLargest(moments.map(Math.abs));
  // The size of the correlation that all active columns share.
  let top = Math.abs(moments[first]);
  const negligible = 1e-10 * top;
  active.add(first);
  for (let turn = 0; turn < 8 * most + 8 && top > negligible; turn++) {
    const direction = active.solve(active.columns.map((column) => Math.sign(correlations[column])));
    mix(active.products, direction, slopes);

    const entry = nextEntry(correlations, slopes, top, active.closed);
    const untilZero = active.columns.map((column, at) => -coefficients[column] / direction[at]);
    const exitStep = Math.min(...untilZero.filter((step) => step > 0));
    const step = Math.min(entry.step, exitStep, top);
    for (const [at, column] of active.columns.entries()) coefficients[column] += step * direction[at];
    addMultiple(correlations, -step, slopes);
    top -= step;

    if (step === exitStep) coefficients[active.remove(untilZero.indexOf(step))] = 0;
    else if (top === 0 || active.columns.length === most) break;
    else active.add(entry.column);
    if (turn % 8 === 0) yield active.columns.length / most;
  }
  return coefficients;
}

/** out = sum of shares[i] * vectors[i]. Most of the time goes here, so it takes four vectors in one pass. */
function mix(vectors: Float64Array[], shares: number[], out: Float64Array): void {
  out.fill(0);
  let at = 0;
  for (; at + 4 <= vectors.length; at += 4) {
    const [a, b, c, d] = vectors.slice(at, at + 4);
    const [ofA, ofB, ofC, ofD] = shares.slice(at, at + 4);
    for (let j = 0; j < out.length; j++) out[j] += ofA * a[j] + ofB * b[j] + ofC * c[j] + ofD * d[j];
  }
  for (; at < vectors.length; at++) addMultiple(out, shares[at], vectors[at]);
}

/** The open column whose correlation first catches up with that of the active ones. One that ties enters at once. */
function nextEntry(
  correlations: Float64Array,
  slopes: Float64Array,
  top: number,
  closed: Uint8Array,
): { column: number; step: number } {
  let column = -1;
  let least = Number.POSITIVE_INFINITY;
  for (let j = 0; j < correlations.length; j++) {
    if (closed[j]) continue;
    for (let sign = -1; sign <= 1; sign += 2) {
      const gaining = 1 - sign * slopes[j];
      const gap = Math.max(0, top - sign * correlations[j]);
      if (gaining > 1e-10 && gap < least * gaining) {
        least = gap / gaining;
        column = j;
      }
    }
  }
  return { column, step: least };
}

/** The columns in use, with the Cholesky factor of their products. */
class ActiveSet {
  readonly columns: number[] = [];
  /** Their rows of X'X. */
  readonly products: Float64Array[] = [];
  /** 1 for a column that is active, or was once found to lie in the span of the active ones. */
  readonly closed: Uint8Array;
  private readonly lower: number[][] = [];

  constructor(
    private readonly gram: GramRows,
    size: number,
  ) {
    this.closed = new Uint8Array(size);
  }

  add(column: number, products = this.gram(column)): void {
    this.closed[column] = 1;
    const row = this.solveLower(this.columns.map((other) => products[other]));
    const pivot = row.reduce((left, value) => left - value * value, products[column]);
    if (!(pivot > 1e-10 * products[column])) return;
    this.lower.push([...row, Math.sqrt(pivot)]);
    this.columns.push(column);
    this.products.push(products);
  }

  /** Returns the column that was at `place`. */
  remove(place: number): number {
    const [removed, ...later] = this.columns.splice(place);
    const products = this.products.splice(place).slice(1);
    this.lower.length = place;
    this.closed[removed] = 0;
    for (const [at, column] of later.entries()) this.add(column, products[at]);
    return removed;
  }

  /** (X'X)^-1 side over the active columns, in place. */
  solve(side: number[]): number[] {
    this.solveLower(side);
    for (let i = side.length - 1; i >= 0; i--) {
      const row = this.lower[i];
      side[i] /= row[i];
      for (let j = 0; j < i; j++) side[j] -= row[j] * side[i];
    }
    return side;
  }

  private solveLower(side: number[]): number[] {
    for (let i = 0; i < side.length; i++) {
      const row = this.lower[i];
      let rest = side[i];
      for (let j = 0; j < i; j++) rest -= row[j] * side[j];
      side[i] = rest / row[i];
    }
    return side;
  }
}
