import { expect, test } from "vitest";
import { Random } from "../base/random.ts";
import { matrixOf } from "../data/matrix.ts";
import { NonNegativeFit } from "./non-negative-fit.ts";

const dot = (a, b) => a.reduce((total, value, j) => total + value * b[j], 0);

test("the fit meets the conditions of the optimum, also when it goes on after vectors are added", () => {
  const random = new Random(0);
  for (let trial = 0; trial < 200; trial++) {
    const size = 1 + random.below(7);
    const draw = () => Array.from({ length: size }, () => (trial % 2 ? random.below(3) - 1 : random.normal()));
    const vectors = Array.from({ length: 2 + random.below(12) }, draw);
    const target = draw();
    const fit = new NonNegativeFit(size);
    fit.start(target);
    fit.improve(matrixOf(vectors.slice(0, 2)), 1e-12);
    fit.improve(matrixOf(vectors), 1e-12);
    expect(Math.min(...fit.weights)).toBeGreaterThanOrEqual(0);
    for (const [j, value] of target.entries()) {
      const mix = fit.support.reduce((total, row, at) => total + fit.weights[at] * vectors[row][j], 0);
      expect(mix + fit.residual[j]).toBeCloseTo(value, 8);
    }
    for (const vector of vectors) expect(dot(vector, fit.residual)).toBeLessThan(1e-9);
    for (const row of fit.support) expect(dot(vectors[row], fit.residual)).toBeCloseTo(0, 9);
  }
});

test("a support that spans the space weighs any vector", () => {
  const fit = new NonNegativeFit(2);
  const vectors = matrixOf([
    [2, 0],
    [1, 1],
  ]);
  fit.start([-1, 3]);
  expect(fit.improve(vectors, 1e-12)).toBe(false);
  expect(fit.weighing()).toBeNull();
  fit.start([9, 1]);
  expect(fit.improve(vectors, 1e-12)).toBe(true);
  expect([...fit.weighing().values]).toEqual([0.5, -0.5, 0, 1].map((value) => expect.closeTo(value, 12)));
});
