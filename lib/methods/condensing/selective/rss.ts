import { type Work, within } from "../../../base/work.ts";
import { approximateEnemyDistances } from "../../../neighbors/approximate-enemies.ts";
import { defineMethod } from "../../define.ts";
import { number } from "../../params.ts";
import type { CanonicalSet } from "../canonical-set.ts";
import { allPairs, findEnemies, unsparedBy } from "../enemies.ts";
import { alpha, alphaSelective, condense, FLORES_VELAZCO, type Selection, selective } from "../guaranteed.ts";
import { coverInOrder, coverLimits, SEARCHING_COST, searchingEstimate } from "./covering.ts";

/** `distances` counts every pair of rows once, and every row against every kept row. */
export const rss = defineMethod({
  ...selective,
  id: "rss",
  title: "Relaxed selective subset",
  summary:
    "Works inwards from the class borders, and keeps a row only if no kept row is nearer than its nearest enemy.",
  citation: `${FLORES_VELAZCO}, Algorithm 8`,
  params: {},
  cost: SEARCHING_COST,
  estimate: (shape) => searchingEstimate(shape, 3),
  run: (data, _params, context) => condense(data, context, (set) => relaxedSubset(set, 0)),
});

export const alphaRss = defineMethod({
  ...alphaSelective,
  id: "alpha-rss",
  title: "Relaxed selective subset with a margin",
  summary: "As rss, but with a margin, which also bounds how wrong the answer for any new row can be.",
  citation: `${FLORES_VELAZCO}, Algorithm 10`,
  params: { alpha: alpha.default(0.5) },
  cost: SEARCHING_COST,
  estimate: (shape) => searchingEstimate(shape, 4, 0.5),
  run: (data, { alpha }, context) => condense(data, context, (set) => relaxedSubset(set, alpha), alpha),
});

/**
 * The thesis searches approximately for members as well. Here that search is exact, which can only keep fewer rows.
 * `distances` is counted as for `rss`.
 */
export const approxRss = defineMethod({
  ...alphaSelective,
  id: "approx-rss",
  title: "Approximate relaxed selective subset",
  summary:
    "As alpha-rss, but finds enemies approximately and keeps some more rows to make up for it. The promise is exact.",
  citation: `${FLORES_VELAZCO}, Algorithm 11`,
  params: {
    alpha: alpha.default(0),
    xi: number(
      "How far off the search for enemies may be: 0.1 allows 10% more than the true distance.",
      0,
      1e6,
    ).default(0.1),
  },
  cost: SEARCHING_COST,
  estimate: (shape) => searchingEstimate(shape, 4, 0.3),
  run: (data, { alpha, xi }, context) => condense(data, context, (set) => approximateSubset(set, alpha, xi), alpha),
});

function* relaxedSubset(set: CanonicalSet, alpha: number): Work<Selection> {
  const { squaredDistances, ascending } = yield* within(0, 0.6, findEnemies(set));
  return yield* within(0.6, 1, keepUncovered(set, coverLimits(squaredDistances, alpha), ascending));
}

function* approximateSubset(set: CanonicalSet, alpha: number, xi: number): Work<Selection> {
  const atLeast = yield* within(0, 0.55, approximateEnemyDistances(set, set.labels, xi));
  const ascending = yield* within(0.55, 0.6, unsparedBy(set, atLeast));
  return yield* within(0.6, 1, keepUncovered(set, coverLimits(atLeast, alpha), ascending));
}

function* keepUncovered(set: CanonicalSet, limits: Float64Array, ascending: Int32Array): Work<Selection> {
  const members = yield* coverInOrder(set, limits, ascending);
  return { members, distances: allPairs(set) + members.length * set.rows };
}
