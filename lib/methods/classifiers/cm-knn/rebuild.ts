// The weights W, one column per query, that minimise the least-squares error plus both sparsity penalties, by FISTA
// with restarts. The paper's reweighted least squares reaches the same objective, but never an exact zero.
import { type Work, within } from "../../../base/work.ts";
import { type Matrix, stackRows, zeros } from "../../../data/matrix.ts";
import { float64At, heap } from "../../../kernels/heap.ts";
import { rebuildKernels } from "../../../kernels/rebuild.ts";
import type { Block } from "../../../linalg/block.ts";
import { add, squaredNorm, subtract } from "../../../linalg/elementwise.ts";
import { addProduct, multiply } from "../../../linalg/product.ts";
import { unload, Workspace } from "../../../linalg/workspace.ts";
import { type Dictionary, onSphere } from "./dictionary.ts";
import type { Settings } from "./settings.ts";

/** The training rows that one query is rebuilt from, ascending, and their weights. */
export interface Support {
  rows: number[];
  weights: number[];
}

export interface Rebuilt {
  supports: Support[];
  /** At W = 0, and after each accepted step. */
  objective: number[];
}

const STEPS_COMPARED = 10;
/** A band of the weights this size stays in the cache between the product and the shrinking. */
const BAND_CELLS = 32768;

/** `queries` are z-scores. */
export function* rebuild(dictionary: Dictionary, queries: Matrix, settings: Settings): Work<Rebuilt> {
  const { maxIter, tol } = settings;
  const points = onSphere(queries, settings.lift);
  const projected = yield* within(0, 0, multiply(points, dictionary.toBasis));
  const constant = squaredNorm(points) - squaredNorm(projected);
  // The kernel takes queries two at a time, and a query of zeros gets no weights.
  const goals = stackRows([projected, zeros(queries.rows % 2, projected.cols)]);
  using space = new Workspace(1);
  const weights = new Weights(space, dictionary, queries.rows, settings);

  const objective = [squaredNorm(points)];
  let residual = subtract(zeros(goals.rows, goals.cols), goals);
  let residualAhead = residual;
  let pace = 1;
  for (let iteration = 0; iteration < maxIter; iteration++) {
    const nextPace = (1 + Math.sqrt(1 + 4 * pace * pace)) / 2;
    const momentum = (pace - 1) / nextPace;
    const progress = iteration / maxIter;
    const { rebuilt, penalty } = yield* within(progress, progress, weights.propose(residualAhead, momentum));
    const nextResidual = subtract(rebuilt, goals);
    const value = constant + squaredNorm(nextResidual) + penalty;
    if (!(value <= objective[objective.length - 1])) {
      if (pace === 1) break;
      weights.restart();
      [residualAhead, pace] = [residual, 1];
      continue;
    }
    weights.accept();
    // The residual is linear in W, so the one ahead needs no product of its own.
    residualAhead = add(nextResidual, subtract(nextResidual, residual), momentum);
    [residual, pace] = [nextResidual, nextPace];
    const earlier = objective[objective.push(value) - 1 - STEPS_COMPARED];
    if (earlier - value <= tol * value) break;
  }
  return { supports: weights.supports(), objective };
}

/** The current weights, the proposed ones and the point ahead that the next step starts from, in kernel memory. */
class Weights {
  private current: Block;
  private proposed: Block;
  private readonly ahead: Block;
  private readonly basis: Block;
  /** One row per query: first the residual ahead, then what the proposal rebuilds. */
  private readonly residual: Block;
  private readonly rebuilt: Block;
  private readonly steepness: number;

  constructor(
    private readonly space: Workspace,
    { basis, steepness }: Dictionary,
    private readonly queryCount: number,
    private readonly settings: Settings,
  ) {
    const width = queryCount + (queryCount % 2);
    this.current = space.zeros(basis.rows, width);
    this.proposed = space.zeros(basis.rows, width);
    this.ahead = space.zeros(basis.rows, width);
    this.basis = space.load(basis);
    this.residual = space.zeros(width, basis.cols);
    this.rebuilt = space.zeros(width, basis.cols);
    this.steepness = steepness;
  }

  /** One gradient step from the point ahead, then shrunk. */
  *propose(residualAhead: Matrix, momentum: number): Work<{ rebuilt: Matrix; penalty: number }> {
    const { space, ahead, basis, residual, rebuilt, steepness } = this;
    const { rho1, rho2, nonNegative } = this.settings;
    // Without this scaling the row penalty would weigh differently for each size of batch.
    const rowPenalty = rho2 * Math.sqrt(this.queryCount / basis.rows);
    const kernels = rebuildKernels();
    const bandRows = 64 * Math.ceil(BAND_CELLS / 64 / ahead.cols);
    float64At(residual.pointer, residualAhead.values.length).set(residualAhead.values);
    float64At(rebuilt.pointer, residualAhead.values.length).fill(0);
    let penalty = 0;
    for (let first = 0; first < basis.rows; first += bandRows) {
      const band = ahead.rowRange(first, first + bandRows);
      const rows = basis.rowRange(first, first + bandRows);
      yield* addProduct(space, band, -2 / steepness, rows, residual.transposed);
      const [from, to] = [this.current.at(first), this.proposed.at(first)];
      kernels.bindStep(rho1 / steepness, rowPenalty / steepness, momentum, !nonNegative);
      kernels.shrinkRows(band.pointer, from, to, band.rows, band.cols, rows.pointer, rows.cols, rebuilt.pointer);
      penalty += rho1 * kernels.magnitudes() + rowPenalty * kernels.rowLengths();
    }
    return { rebuilt: unload(rebuilt), penalty };
  }

  accept(): void {
    [this.current, this.proposed] = [this.proposed, this.current];
  }

  restart(): void {
    const { current, ahead } = this;
    heap().bytes.copyWithin(ahead.pointer, current.pointer, current.at(current.rows));
  }

  supports(): Support[] {
    const { pointer, rows, cols } = this.current;
    const values = float64At(pointer, rows * cols);
    const supports = Array.from({ length: this.queryCount }, (): Support => ({ rows: [], weights: [] }));
    for (let at = 0; at < values.length; at++) {
      if (values[at] === 0) continue;
      supports[at % cols].rows.push(Math.floor(at / cols));
      supports[at % cols].weights.push(values[at]);
    }
    return supports;
  }
}
