import type { Work } from "../base/work.ts";
import type { Workspace } from "./workspace.ts";

/** One QL step. Rows first + i and first + i + 1 were turned by the i-th (cosine, sine) pair, the last pair first. */
export interface Sweep {
  first: number;
  turns: Float64Array;
}

/** A rotation waits on a square root and a division, which take as long as this much vector arithmetic. */
export const OPERATIONS_PER_TURN = 100;

/**
 * Implicit QL on a symmetric tridiagonal matrix scaled to about 1; `beside[i]` joins rows i and i + 1.
 * Leaves the eigenvalues in `diagonal`, unordered, and returns the steps that led there.
 */
export function* diagonalise(space: Workspace, diagonal: Float64Array, beside: Float64Array): Work<Sweep[]> {
  const size = diagonal.length;
  const norm = diagonal.reduce((largest, value, i) => Math.max(largest, Math.abs(value) + Math.abs(beside[i])), 0);
  const sweeps: Sweep[] = [];
  for (let first = 0; first < size; ) {
    let last = first;
    while (last < size - 1 && Math.abs(beside[last]) > Number.EPSILON * norm) last++;
    if (last === first) first++;
    else sweeps.push(sweep(diagonal, beside, first, last));
    if (space.spend(OPERATIONS_PER_TURN * (last - first + 1))) yield space.progress;
  }
  return sweeps;
}

/** Wilkinson's shift makes the steps converge for every matrix. */
function sweep(diagonal: Float64Array, beside: Float64Array, first: number, last: number): Sweep {
  const turns = new Float64Array(2 * (last - first));
  const slope = (diagonal[first + 1] - diagonal[first]) / (2 * beside[first]);
  const shift = diagonal[first] - beside[first] / (slope + (slope < 0 ? -1 : 1) * Math.sqrt(slope * slope + 1));
  let lead = diagonal[last] - shift;
  let cosine = 1;
  let sine = 1;
  let carried = 0;
  for (let i = last - 1; i >= first; i--) {
    const bulge = sine * beside[i];
    const coupling = cosine * beside[i];
    const length = Math.sqrt(bulge * bulge + lead * lead);
    beside[i + 1] = length;
    // Where the bulge has all but underflowed, the matrix has split, and no turn is needed.
    sine = length > 1e-150 ? bulge / length : 0;
    cosine = length > 1e-150 ? lead / length : 1;
    const lower = diagonal[i + 1] - carried;
    const mixed = (diagonal[i] - lower) * sine + 2 * cosine * coupling;
    carried = sine * mixed;
    diagonal[i + 1] = lower + carried;
    lead = cosine * mixed - coupling;
    turns[2 * (i - first)] = cosine;
    turns[2 * (i - first) + 1] = sine;
  }
  diagonal[first] -= carried;
  beside[first] = lead;
  beside[last] = 0;
  return { first, turns };
}
