// Tail probabilities for whole degrees of freedom, which is all that the tests need.
import { exp, log } from "../../base/portable-math.ts";

const MOST_TERMS = 100_000;
const PRECISION = 1e-15;

/** ln Γ(halves / 2), by Γ(x + 1) = x Γ(x) from Γ(1) or Γ(1/2). */
export function logGammaOfHalves(halves: number): number {
  let total = halves % 2 === 0 ? 0 : log(Math.PI) / 2;
  for (let factor = halves / 2 - 1; factor > 0; factor--) total += log(factor);
  return total;
}

/** 1 / (first + a1 / (b1 + a2 / (b2 + ..))) by Lentz's method, where `term` gives each [a, b]. */
function continuedFraction(first: number, term: (index: number) => [number, number]): number {
  const nonZero = (value: number): number => value || 1e-300;
  let value = nonZero(first);
  let numerators = value;
  let denominators = 0;
  for (let index = 1; index < MOST_TERMS; index++) {
    const [a, b] = term(index);
    denominators = 1 / nonZero(b + a * denominators);
    numerators = nonZero(b + a / numerators);
    value *= numerators * denominators;
    if (Math.abs(numerators * denominators - 1) < PRECISION) break;
  }
  return 1 / value;
}

/** The chance of a chi-squared value of at least `statistic`: the upper incomplete gamma function. */
export function chiSquaredTail(statistic: number, freedom: number): number {
  if (statistic <= 0) return 1;
  const shape = freedom / 2;
  const x = statistic / 2;
  const scale = exp(shape * log(x) - x - logGammaOfHalves(freedom));
  if (x > shape + 1) return scale * continuedFraction(x + 1 - shape, (i) => [i * (shape - i), x + 2 * i + 1 - shape]);
  let series = 0;
  for (let i = 1, term = 1 / shape; term > series * PRECISION; term *= x / (shape + i++)) series += term;
  return 1 - scale * series;
}

/** The chance of a standard normal value at least as far from 0 as `z`. */
export function normalTails(z: number): number {
  return chiSquaredTail(z * z, 1);
}

/** The chance of a value of Student's t at least as far from 0 as `t`. */
export function studentTails(t: number, freedom: number): number {
  return incompleteBeta(freedom / (freedom + t * t), freedom, 1);
}

/** The regularised incomplete beta function I_x(a, b), with a and b given in halves. */
function incompleteBeta(x: number, aHalves: number, bHalves: number): number {
  if (x === 0) return 0;
  const [a, b] = [aHalves / 2, bHalves / 2];
  // The fraction converges quickly only on this side.
  if (x > (a + 1) / (a + b + 2)) return 1 - incompleteBeta(1 - x, bHalves, aHalves);
  const logBeta = logGammaOfHalves(aHalves) + logGammaOfHalves(bHalves) - logGammaOfHalves(aHalves + bHalves);
  const fraction = continuedFraction(1, (index) => {
    const m = Math.floor(index / 2);
    const top = index % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m);
    return [(top * x) / ((a + index - 1) * (a + index)), 1];
  });
  return (exp(a * log(x) + b * log(1 - x) - logBeta) * fraction) / a;
}
