// Seats by class size leave prototypes that decide nothing, while places with many errors go without.

import { countKeys, orderBy } from "../../../base/indices.ts";
import type { Work } from "../../../base/work.ts";
import { groupMeans } from "../../../data/group-means.ts";
import { pickRows, rowOf } from "../../../data/matrix.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import type { LabelledPoints } from "../../method.ts";

/** The largest share of the prototypes that moves at once. */
const MOST_MOVED = 0.1;
/** A pocket must hold this many rows more than the prototype is worth, or the move would chase noise. */
const LEAST_GAIN = 3;

export interface Move {
  prototype: number;
  place: Float64Array;
  label: number;
}

/** The rows of one class that one prototype wrongly wins. */
interface Pocket {
  winner: number;
  label: number;
  rows: number[];
}

/** Pairs the prototypes that would be missed least with the largest pockets of errors, while that promises a gain. */
export function* planMoves(data: LabelledPoints, rows: Int32Array, prototypes: LabelledPoints): Work<Move[]> {
  if (prototypes.rows < 2) return [];
  const nearest = (yield* neighborsOf(pickRows(data, rows), prototypes, 2)).rows;
  const pockets = new Map<string, Pocket>();
  /** The rows that would go wrong without each prototype, less those that would come right. */
  const worth = new Float64Array(prototypes.rows);
  /** The prototypes that would take over its rows, and so have to stay if it goes. */
  const deputies = Array.from(worth, () => new Set<number>());
  rows.forEach((row, i) => {
    const label = data.labels[row];
    const winner = nearest[2 * i];
    const runnerUp = nearest[2 * i + 1];
    const right = prototypes.labels[winner] === label;
    const covered = prototypes.labels[runnerUp] === label;
    worth[winner] += Number(right) - Number(covered);
    if (right && covered) deputies[winner].add(runnerUp);
    if (right) return;
    const key = `${winner} ${label}`;
    if (!pockets.has(key)) pockets.set(key, { winner, label, rows: [] });
    pockets.get(key)?.rows.push(row);
  });

  const largest = [...pockets.values()].sort((a, b) => b.rows.length - a.rows.length);
  const seats = countKeys(prototypes.labels, prototypes.labels.reduce((most, label) => Math.max(most, label)) + 1);
  const needed = new Set<number>();
  const moves: Move[] = [];
  for (const prototype of orderBy(worth, "ascending")) {
    const pocket = largest[moves.length];
    if (!pocket || moves.length >= MOST_MOVED * prototypes.rows) break;
    if (pocket.rows.length - Math.max(0, worth[prototype]) < LEAST_GAIN) break;
    if (needed.has(prototype) || seats[prototypes.labels[prototype]] === 1) continue;
    seats[prototypes.labels[prototype]]--;
    for (const deputy of deputies[prototype]) needed.add(deputy);
    const { means } = groupMeans(pickRows(data, pocket.rows), new Int32Array(pocket.rows.length), 1);
    moves.push({ prototype, place: rowOf(means, 0), label: pocket.label });
  }
  return moves;
}
