import { sequence } from "../base/indices.ts";
import { Random } from "../base/random.ts";
import { type Work, within } from "../base/work.ts";
import { type Matrix, mapCells, pickColumns, zeros } from "../data/matrix.ts";
import { type Eigen, largestEigen } from "./eigen.ts";
import { add, identity, largestMagnitude, rowNorms, scale, scaleColumns, subtract, transpose } from "./elementwise.ts";
import { columnGram, multiply } from "./product.ts";
import { qr } from "./qr.ts";

/** A symmetric matrix known only by what it does to columns. */
export interface SymmetricOperator {
  size: number;
  /** No eigenvalue lies below it. The closer it is, the quicker the solver. */
  lowerBound: number;
  times(columns: Matrix): Work<Matrix>;
  /** The `block` of an earlier result for as many pairs, of a matrix that differs little. */
  start?: Matrix;
}

const MOST_ROUNDS = 200;
const MOST_DEGREE = 40;
/** If a filter favoured the first vector by more than this, rounding would wipe out the others. */
const MOST_GAIN = 1e7;

/**
 * The `count` largest eigenpairs, by subspace iteration with Chebyshev filters. Working on a block, it finds repeated
 * eigenvalues too. It stops at residuals of `tolerance` times the spread of the spectrum. Eigenvalues too close to
 * part within its rounds leave orthonormal mixtures of their vectors.
 */
export function* largestEigenOf(
  operator: SymmetricOperator,
  count: number,
  tolerance = 1e-10,
): Work<Eigen & { block?: Matrix }> {
  const { size, lowerBound } = operator;
  const width = 4 * Math.ceil((1.2 * count + 6) / 4);
  if (size <= 4 * width) {
    return yield* within(0.5, 1, largestEigen(yield* within(0, 0.5, operator.times(identity(size))), count));
  }
  // A fixed start: the answer does not depend on it, and must not depend on the run's seed.
  const random = new Random(0, "subspace");
  let block = operator.start ?? mapCells(zeros(size, width), () => random.uniform() - 0.5);
  for (let round = 1; ; round++) {
    const progress = round / (round + 4);
    const { values, vectors, images } = yield* within(progress, progress, bestWithin(operator, block));
    const spread = values[0] - lowerBound;
    const residuals = rowNorms(transpose(subtract(images, scaleColumns(vectors, values)))).subarray(0, count);
    const settled = largestMagnitude(residuals) <= tolerance * Math.max(spread, Math.abs(lowerBound));
    if (settled || round === MOST_ROUNDS) {
      return { values: values.slice(0, count), vectors: pickColumns(vectors, sequence(count)), block: vectors };
    }
    // The damped range must stop short of the wanted values, even if the whole block shares one.
    const reach = Math.min(values[width - 1] - lowerBound, 0.9999 * (values[count - 1] - lowerBound));
    const radius = Math.max(reach, 1e-14 * spread) / 2;
    block = yield* within(progress, progress, filter(operator, vectors, images, radius, spread / radius - 1));
  }
}

/** Rayleigh-Ritz: the best eigenpairs in the span of `block`, and the operator times those vectors. */
function* bestWithin(operator: SymmetricOperator, block: Matrix): Work<Eigen & { images: Matrix }> {
  const { q } = yield* qr(block);
  const image = yield* operator.times(q);
  const { values, vectors } = yield* largestEigen(yield* columnGram(q, image));
  return { values, vectors: yield* multiply(q, vectors), images: yield* multiply(image, vectors) };
}

/** Damps the eigenvalues up to 2 * radius above the lower bound. `top` is the largest, with that range as -1 to 1. */
function* filter(
  operator: SymmetricOperator,
  vectors: Matrix,
  images: Matrix,
  radius: number,
  top: number,
): Work<Matrix> {
  const centre = operator.lowerBound + radius;
  let [previous, current] = [vectors, scale(add(images, vectors, -centre), 1 / radius)];
  let [previousGain, gain] = [1, top];
  for (let degree = 2; degree <= MOST_DEGREE; degree++) {
    [previousGain, gain] = [gain, 2 * top * gain - previousGain];
    if (gain > MOST_GAIN) break;
    const shifted = add(yield* operator.times(current), current, -centre);
    [previous, current] = [current, subtract(scale(shifted, 2 / radius), previous)];
  }
  return current;
}
