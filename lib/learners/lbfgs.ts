import { type Work, within } from "../base/work.ts";
import { asColumn, innerProduct, largestMagnitude } from "../linalg/elementwise.ts";

const MEMORY = 10;
const MOST_HALVINGS = 30;

export interface Slope {
  value: number;
  gradient: Float64Array;
}

export interface Descent {
  mostSteps: number;
  /** It stops once no part of the gradient is larger. */
  tolerance: number;
}

interface Turn {
  move: Float64Array;
  change: Float64Array;
  curvature: number;
}

/** The lowest point of a smooth convex function, by L-BFGS with backtracking. */
export function* minimise(
  slopeAt: (point: Float64Array) => Work<Slope>,
  start: Float64Array,
  { mostSteps, tolerance }: Descent,
): Work<{ point: Float64Array; converged: boolean }> {
  const turns: Turn[] = [];
  let point = start;
  let here = yield* within(0, 0, slopeAt(point));
  for (let step = 0; largestMagnitude(here.gradient) > tolerance; step++) {
    if (step === mostSteps) return { point, converged: false };
    const direction = newtonDirection(here.gradient, turns);
    const promised = dot(direction, here.gradient);
    const done = step / (step + 40);
    for (let halvings = 0, length = 1; ; halvings++, length /= 2) {
      // Nothing lower can be told from rounding.
      if (halvings > MOST_HALVINGS) return { point, converged: true };
      const move = direction.map((part) => -length * part);
      const next = point.map((part, j) => part + move[j]);
      const there = yield* within(done, done, slopeAt(next));
      if (!(there.value < here.value - 1e-4 * length * promised)) continue;
      const change = there.gradient.map((part, j) => part - here.gradient[j]);
      const curvature = dot(move, change);
      if (curvature > 0 && turns.push({ move, change, curvature }) > MEMORY) turns.shift();
      [point, here] = [next, there];
      break;
    }
  }
  return { point, converged: true };
}

/** The gradient times the inverse Hessian that the last turns imply. */
function newtonDirection(gradient: Float64Array, turns: readonly Turn[]): Float64Array {
  const direction = gradient.slice();
  const shares: number[] = [];
  for (const { move, change, curvature } of turns.toReversed()) {
    shares.unshift(dot(move, direction) / curvature);
    addMultiple(direction, -shares[0], change);
  }
  const last = turns.at(-1);
  const scale = last ? last.curvature / dot(last.change, last.change) : 1 / Math.sqrt(dot(gradient, gradient));
  for (let j = 0; j < direction.length; j++) direction[j] *= scale;
  for (const [place, { move, change, curvature }] of turns.entries()) {
    addMultiple(direction, shares[place] - dot(change, direction) / curvature, move);
  }
  return direction;
}

export function dot(a: Float64Array, b: Float64Array): number {
  return innerProduct(asColumn(a), asColumn(b));
}

export function addMultiple(to: Float64Array, factor: number, part: Float64Array): void {
  for (let j = 0; j < to.length; j++) to[j] += factor * part[j];
}
