import { gather, groupIndices, indicesWhere } from "../../../base/indices.ts";
import { type Work, within } from "../../../base/work.ts";
import { squaredDistance } from "../../../neighbors/distance.ts";
import { defineMethod } from "../../define.ts";
import type { CanonicalSet } from "../canonical-set.ts";
import { allPairs, findEnemies } from "../enemies.ts";
import { condense, type Selection, selective } from "../guaranteed.ts";
import { areCovered, coverLimits, SEARCHING_COST, SHORT_LIST, searchingEstimate } from "./covering.ts";

/**
 * The paper visits the rows nearest to an enemy first, and keeps each that covers a row not covered yet. So a row is
 * kept exactly when it is the first to cover some row, and that first is found here by halving the order.
 * `distances` counts every pair of rows twice: for the enemies, and for the covering.
 */
export const mss = defineMethod({
  ...selective,
  id: "mss",
  title: "Modified selective subset",
  summary: "For every row, keeps the row closest to the class border among those nearer to it than its nearest enemy.",
  citation:
    "R. Barandela, F. J. Ferri, J. S. Sánchez, Decision boundary preserving prototype selection for nearest neighbor " +
    "classification, IJPRAI 19(6), 2005",
  params: {},
  cost: SEARCHING_COST,
  estimate: (shape) => searchingEstimate(shape, 4, 0.3),
  run: (data, _params, context) => condense(data, context, select),
});

function* select(set: CanonicalSet): Work<Selection> {
  const { squaredDistances, ascending } = yield* within(0, 0.3, findEnemies(set));
  const limits = coverLimits(squaredDistances);
  const kept = new Uint8Array(set.rows);

  /** Each of `rows` has its first cover among `candidates`. */
  function* keepFirstCovers(rows: Int32Array, candidates: Int32Array, from: number, to: number): Work<void> {
    if (rows.length === 0) return;
    if (candidates.length <= SHORT_LIST || rows.length <= 4) {
      for (const row of rows) kept[firstCover(set, row, limits[row], candidates)] = 1;
      yield to;
      return;
    }
    const middle = (from + to) / 2;
    const early = candidates.subarray(0, candidates.length >> 1);
    const covered = yield* within(from, from, areCovered(set, limits, rows, early));
    const [sooner, later] = [1, 0].map((answer) => rows.filter((_, at) => covered[at] === answer));
    yield* keepFirstCovers(sooner, early, from, middle);
    yield* keepFirstCovers(later, candidates.subarray(early.length), middle, to);
  }

  // Only rows of its own class can cover a row.
  let done = 0;
  for (const places of groupIndices(gather(set.labels, ascending), set.classCount)) {
    const rows = gather(ascending, places);
    const from = 0.3 + (0.7 * done) / set.rows;
    done += rows.length;
    yield* keepFirstCovers(rows, rows, from, 0.3 + 0.7 * (done / set.rows));
  }
  return { members: indicesWhere(set.rows, (row) => kept[row] === 1), distances: 2 * allPairs(set) };
}

function firstCover(set: CanonicalSet, row: number, limit: number, candidates: Int32Array): number {
  for (let at = 0; at < candidates.length; at++) {
    if (squaredDistance(set, row, set, candidates[at]) <= limit) return candidates[at];
  }
  return row;
}
