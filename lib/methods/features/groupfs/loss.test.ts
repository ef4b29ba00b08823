import { expect, test } from "vitest";
import { finish } from "../../../base/work.ts";
import { mapCells, matrixOf, zeros } from "../../../data/matrix.ts";
import { asColumn, innerProduct, largestMagnitude, rowSums, scale } from "../../../linalg/elementwise.ts";
import { PackedMatrix } from "../../../linalg/packed-matrix.ts";
import { rowGram } from "../../../linalg/product.ts";
import { gaussian, largestDifference, numericGradient } from "../../../testing/matrices.ts";
import { normalisedColumnGraph, selfTunedKernel } from "./kernel.ts";
import { lossOf, rowSmoothness, softmaxRows } from "./loss.ts";

const batch = gaussian(14, 9);
const draw = { batch, gumbel: gaussian(9, 4, 1), gateNoise: Float64Array.of(0.1, -0.2, 0.4, -0.3), temperature: 0.7 };
// Two gates end between 0 and 1, one above and one below.
const model = {
  logits: gaussian(9, 4, 2),
  gateMeans: asColumn(Float64Array.of(0.3, 0.9, 0.8, -0.2)),
  mixing: gaussian(4, 4),
};

function evaluate(at, changes) {
  using columnGraph = new PackedMatrix(finish(normalisedColumnGraph(batch, 3)));
  const settings = { columnGraph, k: 3, diffusionSteps: 2, lambda1: 1.3, lambda2: 2.1, beta: 0.6, sigma: 0.5 };
  return finish(lossOf(at, draw, { ...settings, ...changes }));
}

test.each([1, 2, 3])("the gradients match central differences with %i diffusion steps", (diffusionSteps) => {
  const { gradient } = evaluate(model, { diffusionSteps });
  for (const part of ["logits", "gateMeans", "mixing"]) {
    const numeric = numericGradient(
      (moved) => evaluate({ ...model, [part]: moved }, { diffusionSteps }).loss,
      model[part],
    );
    expect(largestDifference(gradient[part], numeric) / largestMagnitude(numeric.values), part).toBeLessThan(1e-8);
  }
  expect(largestMagnitude(rowSums(gradient.logits))).toBeLessThan(1e-15);
});

test("the smoothness of the rows is quadratic in the scale of the weights, since the bandwidths follow it", () => {
  const weights = mapCells(gaussian(9, 1), Math.abs);
  const { loss, gradient } = finish(rowSmoothness(batch, weights.values, { k: 3, diffusionSteps: 2 }));
  expect(innerProduct(weights, asColumn(gradient))).toBeCloseTo(2 * loss, 12);
});

test.each([
  [-10, 0],
  [-0.5, 0.15865525393145707],
  [0, 0.5],
  [1.5, 0.9986501019683699],
  [10, 1],
])("gates of mean %d are penalised by their chance %d of opening, over the number of groups", (mean, chance) => {
  const gated = { ...model, gateMeans: mapCells(zeros(4, 1), () => mean) };
  expect(evaluate(gated, { lambda2: 1 }).loss - evaluate(gated, { lambda2: 0 }).loss).toBeCloseTo(chance / 4, 13);
});

test("memberships sum to 1, however large the logits", () => {
  for (const total of rowSums(softmaxRows(scale(model.logits, 1000)))) expect(total).toBeCloseTo(1, 14);
});

test("each point's bandwidth is the distance to its k-th nearest other point", () => {
  const gram = finish(rowGram(matrixOf([[0], [1], [3], [7]])));
  const { affinities, kthNearest } = finish(selfTunedKernel(gram, 2, gram));
  expect([...kthNearest]).toEqual([2, 2, 0, 1]);
  const expected = [1, Math.exp(-1 / (3 * 2)), Math.exp(-9 / (3 * 3)), Math.exp(-49 / (3 * 6))];
  expect([...affinities.values.subarray(0, 4)]).toEqual(expected.map((value) => expect.closeTo(value, 10)));
});
