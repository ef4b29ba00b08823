// Seats by class size leave prototypes that decide nothing, while places with many errors go without.
import { countKeys, orderBy } from "../../../base/indices.ts";

/** The largest share of the prototypes that moves at once. */
const MOST_MOVED = 0.1;
/** A pocket must hold this many rows more than the prototype is worth, or the move would chase noise. */
const LEAST_GAIN = 3;

/** The rows of one class that one prototype wrongly wins. */
interface Pocket {
  label: number;
  rows: number[];
  weight: number;
}

export interface Move extends Pocket {
  prototype: number;
}

export interface Standings {
  rows: Int32Array;
  /** By row. */
  labels: Int32Array;
  weights: Float32Array;
  /** `k` for each row, of which the first two are its nearest prototypes. */
  nearest: Int32Array;
  k: number;
  seatLabels: Int32Array;
}

/** Pairs the prototypes that would be missed least with the largest pockets of errors, while that promises a gain. */
export function planMoves({ rows, labels, weights, nearest, k, seatLabels }: Standings): Move[] {
  const classes = seatLabels.reduce((most, label) => Math.max(most, label)) + 1;
  const pockets = new Map<number, Pocket>();
  /** The rows that would go wrong without each prototype, less those that would come right. */
  const worth = new Float64Array(seatLabels.length);
  /** The prototypes that would take over its rows, and so have to stay if it goes. */
  const deputies = Array.from(worth, () => new Set<number>());
  for (const row of rows) {
    const label = labels[row];
    const winner = nearest[k * row];
    const runnerUp = nearest[k * row + 1];
    const right = seatLabels[winner] === label;
    const covered = seatLabels[runnerUp] === label;
    worth[winner] += weights[row] * (Number(right) - Number(covered));
    if (right && covered) deputies[winner].add(runnerUp);
    if (right) continue;
    const pocket = pockets.get(winner * classes + label) ?? { label, rows: [], weight: 0 };
    pockets.set(winner * classes + label, pocket);
    pocket.rows.push(row);
    pocket.weight += weights[row];
  }

  const largest = [...pockets.values()].sort((a, b) => b.weight - a.weight);
  const seats = countKeys(seatLabels, classes);
  const needed = new Set<number>();
  const moves: Move[] = [];
  for (const prototype of orderBy(worth, "ascending")) {
    const pocket = largest[moves.length];
    if (!pocket || moves.length >= MOST_MOVED * seatLabels.length) break;
    if (pocket.weight - Math.max(0, worth[prototype]) < LEAST_GAIN) break;
    if (needed.has(prototype) || seats[seatLabels[prototype]] === 1) continue;
    seats[seatLabels[prototype]]--;
    for (const deputy of deputies[prototype]) needed.add(deputy);
    moves.push({ ...pocket, prototype });
  }
  return moves;
}
