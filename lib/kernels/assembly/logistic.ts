// The loss of logistic regression and its gradient. A row of weights has one for each column, and then the intercept.
import { decay } from "./common/decay";
import { addMultiple, dot } from "./linalg/vectors";
import { doubleAt, doubleRow, intAt, setDouble } from "./neighbors/access";

const LIFT: f64 = 1.157920892373162e77;
const LOG_LIFT: f64 = 177.445678223346;

/**
 * Adds the rows' gradient to `gradient`. Their summed loss is out[0] + ln(out[1]), which spares a logarithm per row.
 * With one output fewer than classes, the first class scores 0. `out` has room for outputs + 2 values.
 */
export function addLogLoss(
  points: usize, labels: usize, rows: i32, cols: i32, classes: i32, outputs: i32, weights: usize, gradient: usize, out: usize,
): void {
  const skipped = classes - outputs;
  const scores = out + 16;
  let loss: f64 = 0;
  let product: f64 = 1;
  for (let i = 0; i < rows; i++) {
    const row = doubleRow(points, i, cols);
    const own = intAt(labels, i) - skipped;
    let top: f64 = skipped ? 0 : -Infinity;
    for (let k = 0; k < outputs; k++) {
      const line = doubleRow(weights, k, cols + 1);
      setDouble(scores, k, dot(row, line, cols) + doubleAt(line, cols));
      top = max(top, doubleAt(scores, k));
    }
    loss += top - (own < 0 ? 0 : doubleAt(scores, own));
    let total: f64 = skipped ? decay(-top) : 0;
    for (let k = 0; k < outputs; k++) {
      setDouble(scores, k, decay(doubleAt(scores, k) - top));
      total += doubleAt(scores, k);
    }
    product *= total;
    if (product > LIFT) {
      product /= LIFT;
      loss += LOG_LIFT;
    }
    for (let k = 0; k < outputs; k++) {
      const slope = doubleAt(scores, k) / total - <f64>(k == own);
      if (abs(slope) < 1e-12) continue;
      const line = doubleRow(gradient, k, cols + 1);
      addMultiple(line, slope, row, cols);
      setDouble(line, cols, doubleAt(line, cols) + slope);
    }
  }
  setDouble(out, 0, loss);
  setDouble(out, 1, product);
}

/** Writes each listed row's score under each line. */
export function scoreRows(points: usize, list: usize, count: i32, cols: i32, outputs: i32, weights: usize, scores: usize): void {
  for (let i = 0; i < count; i++) {
    const row = doubleRow(points, intAt(list, i), cols);
    for (let k = 0; k < outputs; k++) {
      const line = doubleRow(weights, k, cols + 1);
      setDouble(scores, i * outputs + k, dot(row, line, cols) + doubleAt(line, cols));
    }
  }
}

/** The reverse: from a slope for each of those scores, adds the slope for each weight to `gradient`. */
export function addSlopes(points: usize, list: usize, count: i32, cols: i32, outputs: i32, slopes: usize, gradient: usize): void {
  for (let i = 0; i < count; i++) {
    const row = doubleRow(points, intAt(list, i), cols);
    for (let k = 0; k < outputs; k++) {
      const slope = doubleAt(slopes, i * outputs + k);
      if (abs(slope) < 1e-12) continue;
      const line = doubleRow(gradient, k, cols + 1);
      addMultiple(line, slope, row, cols);
      setDouble(line, cols, doubleAt(line, cols) + slope);
    }
  }
}
