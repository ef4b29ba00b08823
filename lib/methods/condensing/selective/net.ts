import { type Work, within } from "../../../base/work.ts";
import { pickRows } from "../../../data/matrix.ts";
import { RangeIndex } from "../../../neighbors/range-index.ts";
import { defineMethod } from "../../define.ts";
import { flag } from "../../params.ts";
import type { CanonicalSet } from "../canonical-set.ts";
import { allPairs, findEnemies } from "../enemies.ts";
import { alpha, alphaSelective, condense, FLORES_VELAZCO, type Selection, selective } from "../guaranteed.ts";
import { coverLimit, SEARCHING_COST, searchingEstimate } from "./covering.ts";

const prune = flag("Thin the net out far from the other classes.").default(true);

/** Keeps the pruning inside the triangle inequality whatever the rounding. */
const CAUTION = 1 - 1e-9;
const QUERIES_BETWEEN_PAUSES = 64;

/**
 * The published pruning measures enemies inside the net, and its output is not always selective. Here it measures them
 * among all rows. `distances` counts every pair of rows once, every row against every row of the net and, for the
 * pruning, the net against every kept row.
 */
export const net = defineMethod({
  ...selective,
  id: "net",
  title: "Margin net",
  summary: "Keeps rows spaced by the smallest gap between two classes, then thins them out away from the borders.",
  citation:
    "L.-A. Gottlieb, A. Kontorovich, P. Nisnevitch, Near-optimal sample compression for nearest neighbors, NIPS, 2014",
  params: { prune },
  cost: SEARCHING_COST,
  estimate: (shape) => searchingEstimate(shape, 4, 0.8),
  run: (data, { prune }, context) => condense(data, context, (set) => select(set, 0, prune)),
});

export const alphaNet = defineMethod({
  ...alphaSelective,
  id: "alpha-net",
  title: "Margin net with an extra margin",
  summary: "As net, but spaced more tightly, which also bounds how wrong the answer for any new row can be.",
  citation: `${FLORES_VELAZCO}, chapter 5`,
  params: { alpha: alpha.default(0.5), prune },
  cost: SEARCHING_COST,
  estimate: (shape) => searchingEstimate(shape, 4, 0.9),
  run: (data, { alpha, prune }, context) => condense(data, context, (set) => select(set, alpha, prune), alpha),
});

function* select(set: CanonicalSet, alpha: number, prune: boolean): Work<Selection> {
  const { squaredDistances: gaps, ascending } = yield* within(0, 0.5, findEnemies(set));
  if (ascending.length === 0) return { members: [], distances: allPairs(set) };
  const margin = gaps[ascending[0]];
  const spacing = coverLimit(margin, alpha);
  const mesh = yield* within(
    0.5,
    0.75,
    thin(set, ascending.toSorted(), () => spacing),
  );
  const distances = allPairs(set) + mesh.length * set.rows;
  if (!prune) return { members: mesh, distances };

  const clearing = (row: number): number => {
    const radius = (CAUTION * Math.sqrt(gaps[row])) / (2 + alpha) - Math.sqrt(margin) / (1 + alpha);
    return radius > 0 && Number.isFinite(radius) ? radius * radius : -1;
  };
  mesh.sort((a, b) => gaps[b] - gaps[a] || a - b);
  const members = yield* within(0.75, 1, thin(set, mesh, clearing));
  return { members, distances: distances + members.length * mesh.length };
}

/** Visits `rows` in order. Each that is still there stays, and removes the later ones within its squared radius. */
function* thin(set: CanonicalSet, rows: Int32Array, squaredRadius: (row: number) => number): Work<Int32Array> {
  using index = new RangeIndex(pickRows(set, rows));
  const removed = new Uint8Array(rows.length);
  const staying: number[] = [];
  for (let at = 0; at < rows.length; at++) {
    if (removed[at]) continue;
    const radius = squaredRadius(rows[at]);
    if (radius >= 0) for (const near of index.within(set, rows[at], radius)) removed[near] = 1;
    if (staying.push(rows[at]) % QUERIES_BETWEEN_PAUSES === 0) yield at / rows.length;
  }
  return Int32Array.from(staying);
}
