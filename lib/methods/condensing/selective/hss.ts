import { gather, groupIndices, indexOfLargest, sequence } from "../../../base/indices.ts";
import { type Work, within } from "../../../base/work.ts";
import { type Matrix, pickRows } from "../../../data/matrix.ts";
import { Arena } from "../../../kernels/heap.ts";
import { DiscTally } from "../../../neighbors/count-within.ts";
import { squaredDistance } from "../../../neighbors/distance.ts";
import { pairSeconds, quadraticWarning } from "../../costs.ts";
import { defineMethod } from "../../define.ts";
import type { Estimate, Shape } from "../../method.ts";
import type { CanonicalSet } from "../canonical-set.ts";
import { allPairs, findEnemies } from "../enemies.ts";
import { alpha, alphaSelective, condense, FLORES_VELAZCO, type Selection, selective } from "../guaranteed.ts";
import { coverLimits, searchingEstimate } from "./covering.ts";

const cost = "Quadratic in the rows of the largest class.";

/**
 * The greedy hitting set. A count per row makes it quadratic, where the thesis's is cubic. `distances` counts every
 * pair of rows three times (for the enemies, the counts and their updates), and every row against every kept row.
 */
export const hss = defineMethod({
  ...selective,
  id: "hss",
  title: "Hitting selective subset",
  summary: "Keeps, again and again, the row that can stand in for the most rows that have no stand-in yet.",
  citation: `${FLORES_VELAZCO}, chapter 5`,
  params: {},
  cost,
  estimate: (shape) => estimate(shape, "rss"),
  run: (data, _params, context) => condense(data, context, (set) => select(set, 0)),
});

export const alphaHss = defineMethod({
  ...alphaSelective,
  id: "alpha-hss",
  title: "Hitting selective subset with a margin",
  summary: "As hss, but with a margin, which also bounds how wrong the answer for any new row can be.",
  citation: `${FLORES_VELAZCO}, chapter 5`,
  params: { alpha: alpha.default(0.5) },
  cost,
  estimate: (shape) => estimate(shape, "alpha-rss"),
  run: (data, { alpha }, context) => condense(data, context, (set) => select(set, alpha), alpha),
});

function estimate(shape: Shape, faster: string): Estimate {
  const searching = searchingEstimate(shape, 6);
  const seconds =
    searching.seconds + pairSeconds((0.1 * shape.rows * shape.rows) / Math.max(2, shape.classes), shape.cols);
  return { ...searching, seconds, warning: quadraticWarning(seconds, faster) };
}

function* select(set: CanonicalSet, alpha: number): Work<Selection> {
  const { squaredDistances } = yield* within(0, 0.2, findEnemies(set));
  // Every row must cover itself, even where its enemy is too close to measure.
  const limits = coverLimits(squaredDistances, alpha).map((limit) => Math.max(limit, 0));
  const members: number[] = [];
  let done = 0;
  // Only rows of its own class can cover a row, so the classes do not affect each other.
  for (const rows of groupIndices(set.labels, set.classCount)) {
    if (rows.length === 0 || set.spared[rows[0]]) continue;
    const from = 0.2 + 0.8 * (done / set.rows);
    done += rows.length;
    const covering = coverGreedily(pickRows(set, rows), gather(limits, rows));
    for (const place of yield* within(from, 0.2 + 0.8 * (done / set.rows), covering)) members.push(rows[place]);
  }
  return { members, distances: 3 * allPairs(set) + members.length * set.rows };
}

function* coverGreedily(points: Matrix, limits: Float64Array): Work<number[]> {
  using arena = new Arena();
  const discs = yield* within(0, 0, DiscTally.of(arena, points));
  /** For each row, how many uncovered rows it covers. */
  const counts = new Int32Array(points.rows);

  function* tally(rows: Int32Array, change: number): Work<void> {
    yield* discs.add(rows, (row) => limits[row], change);
    discs.read(counts);
  }

  let open = sequence(points.rows);
  yield* within(0, 0.6, tally(open, 1));
  const members: number[] = [];
  while (open.length > 0) {
    const member = indexOfLargest(counts);
    members.push(member);
    const [covered, left] = split(points, limits, open, member);
    open = left;
    const progress = 1 - (0.4 * open.length) / points.rows;
    // The first members cover most rows. Counting the rest afresh is then less work than taking those off.
    const afresh = left.length < covered.length;
    if (afresh) discs.clear();
    yield* within(progress, progress, afresh ? tally(left, 1) : tally(covered, -1));
    if (members.length % 16 === 0) yield progress;
  }
  return members;
}

/** The rows that `member` covers, and the others. `rows` is reused for the latter. */
function split(points: Matrix, limits: Float64Array, rows: Int32Array, member: number): [Int32Array, Int32Array] {
  const covered: number[] = [];
  let left = 0;
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    if (squaredDistance(points, row, points, member) <= limits[row]) covered.push(row);
    else rows[left++] = row;
  }
  return [Int32Array.from(covered), rows.subarray(0, left)];
}
