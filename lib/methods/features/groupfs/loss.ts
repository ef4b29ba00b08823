// The loss of GroupFS on one batch, and its gradients. Each term returns its value and its gradients by its inputs.
import { exp } from "../../../base/portable-math.ts";
import { sum } from "../../../base/summaries.ts";
import type { Work } from "../../../base/work.ts";
import { type Matrix, mapCells, zeros } from "../../../data/matrix.ts";
import { centreColumns } from "../../../linalg/columns.ts";
import {
  add,
  addToDiagonal,
  asColumn,
  innerProduct,
  rowSums,
  scale,
  scaleColumns,
  scaleRows,
  squaredNorm,
  subtract,
} from "../../../linalg/elementwise.ts";
import type { PackedMatrix } from "../../../linalg/packed-matrix.ts";
import { columnGram, multiply, rowGram, timesTranspose, transposeTimes } from "../../../linalg/product.ts";
import { gramGradient, selfTunedKernel } from "./kernel.ts";

/** What is learned. A gradient has the same form. */
export interface Model {
  /** Columns x groups: how strongly each column belongs to each group. */
  logits: Matrix;
  /** Groups x 1: a gate tends to be open where its mean is above 0. */
  gateMeans: Matrix;
  /** Groups x groups: turns memberships into an embedding of the columns. */
  mixing: Matrix;
}

/** What is drawn afresh for each step. */
export interface Draw {
  batch: Matrix;
  /** Columns x groups. */
  gumbel: Matrix;
  gateNoise: Float64Array;
  temperature: number;
}

interface Diffusion {
  k: number;
  diffusionSteps: number;
}

export interface LossSettings extends Diffusion {
  /** The normalised graph of the columns. Its Laplacian is I less this. */
  columnGraph: PackedMatrix;
  lambda1: number;
  lambda2: number;
  beta: number;
  sigma: number;
}

export function* lossOf(model: Model, draw: Draw, settings: LossSettings): Work<{ loss: number; gradient: Model }> {
  const { lambda1, lambda2, sigma } = settings;
  const { rows: cols, cols: groups } = model.logits;
  const means = model.gateMeans.values;
  const membership = softmaxRows(scale(add(model.logits, draw.gumbel), 1 / draw.temperature));
  const gates = means.map((mean, j) => Math.min(1, Math.max(0, mean + draw.gateNoise[j])));

  const rows = yield* rowSmoothness(draw.batch, rowSums(scaleColumns(membership, gates)), settings);
  const columns = yield* columnSmoothness(yield* multiply(membership, model.mixing), settings);
  const openChances = means.map((mean) => normalBelow(mean / sigma));
  const sizes = columnProducts(
    membership,
    mapCells(membership, () => 1),
  );
  const perOpenColumn = lambda2 / (cols * groups);
  const loss = rows.loss + lambda1 * columns.loss + perOpenColumn * sum(sizes.map((size, j) => size * openChances[j]));

  const byEmbedding = scale(columns.gradient, lambda1);
  const byMembership = yield* timesTranspose(byEmbedding, model.mixing);
  const byGate = new Float64Array(groups);
  for (let i = 0, at = 0; i < cols; i++) {
    for (let j = 0; j < groups; j++, at++) {
      byMembership.values[at] += rows.gradient[i] * gates[j] + perOpenColumn * openChances[j];
      byGate[j] += rows.gradient[i] * membership.values[at];
    }
  }
  const byMean = means.map(
    (mean, j) =>
      (gates[j] > 0 && gates[j] < 1 ? byGate[j] : 0) + (perOpenColumn * sizes[j] * normalDensity(mean / sigma)) / sigma,
  );
  return {
    loss,
    gradient: {
      logits: scale(throughSoftmax(membership, byMembership), 1 / draw.temperature),
      gateMeans: asColumn(byMean),
      mixing: yield* transposeTimes(membership, byEmbedding),
    },
  };
}

/** -<P^t, S> per cell of the batch: S is the Gram matrix of its rows under `weights`, P the random walk on their kernel. */
export function* rowSmoothness(
  batch: Matrix,
  weights: Float64Array,
  { k, diffusionSteps }: Diffusion,
): Work<{ loss: number; gradient: Float64Array }> {
  const factor = -1 / batch.values.length;
  const gram = yield* rowGram(scaleColumns(batch, weights));
  const kernel = yield* selfTunedKernel(gram, k);
  const walk = scaleRows(
    kernel.affinities,
    rowSums(kernel.affinities).map((total) => 1 / total),
  );
  const powers = [walk];
  while (powers.length < diffusionSteps) powers.unshift(yield* multiply(powers[0], walk));
  const [diffusion, ...lowerPowers] = powers;

  let byPower = gram;
  let byWalk = zeros(batch.rows, batch.rows);
  for (const power of lowerPowers) {
    byWalk = add(byWalk, yield* transposeTimes(power, byPower));
    byPower = yield* timesTranspose(byPower, walk);
  }
  const byGram = add(diffusion, gramGradient(gram, kernel, throughSoftmax(walk, add(byWalk, byPower))));
  const forms = columnProducts(batch, yield* multiply(byGram, batch));
  return {
    loss: factor * innerProduct(diffusion, gram),
    gradient: weights.map((weight, j) => 2 * factor * weight * forms[j]),
  };
}

/** <F, L F> + beta |F'F - I|^2 per cell, where F is the embedding with its columns centred and of length 1. */
function* columnSmoothness(
  embedding: Matrix,
  { columnGraph, beta }: LossSettings,
): Work<{ loss: number; gradient: Matrix }> {
  const cells = embedding.values.length;
  const centred = centreColumns(embedding);
  const shrink = columnProducts(centred, centred).map((square) => 1 / Math.sqrt(square + 1e-24));
  const unit = scaleColumns(centred, shrink);
  const rough = subtract(unit, yield* columnGraph.times(unit));
  const overlaps = addToDiagonal(yield* columnGram(unit), -1);

  const byUnit = scale(add(rough, yield* multiply(unit, overlaps), 2 * beta), 2 / cells);
  const across = subtract(byUnit, scaleColumns(unit, columnProducts(unit, byUnit)));
  return {
    loss: (innerProduct(unit, rough) + beta * squaredNorm(overlaps)) / cells,
    gradient: centreColumns(scaleColumns(across, shrink)),
  };
}

export function softmaxRows({ rows, cols, values }: Matrix): Matrix {
  const shares = new Float64Array(values.length);
  for (let start = 0, end = cols; start < values.length; start = end, end += cols) {
    let top = values[start];
    let total = 0;
    for (let at = start; at < end; at++) top = Math.max(top, values[at]);
    for (let at = start; at < end; at++) {
      shares[at] = exp(values[at] - top);
      total += shares[at];
    }
    for (let at = start; at < end; at++) shares[at] /= total;
  }
  return { rows, cols, values: shares };
}

/** From the gradient by rows of shares that sum to 1 to that by the logarithms that they were made from. */
function throughSoftmax({ rows, cols, values: shares }: Matrix, { values: byShare }: Matrix): Matrix {
  const values = new Float64Array(shares.length);
  for (let start = 0, end = cols; start < values.length; start = end, end += cols) {
    let mean = 0;
    for (let at = start; at < end; at++) mean += shares[at] * byShare[at];
    for (let at = start; at < end; at++) values[at] = shares[at] * (byShare[at] - mean);
  }
  return { rows, cols, values };
}

/** The diagonal of A'B. */
function columnProducts({ cols, values: left }: Matrix, { values: right }: Matrix): Float64Array {
  const products = new Float64Array(cols);
  for (let at = 0; at < left.length; ) for (let j = 0; j < cols; j++, at++) products[j] += left[at] * right[at];
  return products;
}

function normalDensity(x: number): number {
  return exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
}

/** The standard normal distribution function, by the series x + x^3 / 3 + x^5 / 15 + .. */
function normalBelow(x: number): number {
  if (Math.abs(x) > 8) return x > 0 ? 1 : 0;
  let series = 0;
  for (let odd = 3, term = x; Math.abs(term) > 1e-17 * Math.abs(series); term *= (x * x) / odd, odd += 2)
    series += term;
  return 0.5 + series * normalDensity(x);
}
