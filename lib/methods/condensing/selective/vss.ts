import { type Work, within } from "../../../base/work.ts";
import type { Matrix } from "../../../data/matrix.ts";
import { squaredDistance } from "../../../neighbors/distance.ts";
import { RangeIndex } from "../../../neighbors/range-index.ts";
import { defineMethod } from "../../define.ts";
import type { CanonicalSet } from "../canonical-set.ts";
import { allPairs, findEnemies } from "../enemies.ts";
import { condense, FLORES_VELAZCO, type Selection, selective } from "../guaranteed.ts";
import { coverInOrder, coverLimits, SEARCHING_COST, searchingEstimate } from "./covering.ts";

const TIE = 1e-12;

/**
 * The thesis minimises a ball's radius over all rows, which would pick a negative radius; only the rows that cover the
 * visited one are tried here. `distances` counts every pair of rows once, and every row twice against every kept row.
 */
export const vss = defineMethod({
  ...selective,
  id: "vss",
  title: "Voronoi selective subset",
  summary: "As rss, but keeps only rows that lie on the decision boundary of the whole set.",
  citation: `${FLORES_VELAZCO}, Algorithm 9`,
  params: {},
  cost: SEARCHING_COST,
  estimate: (shape) => searchingEstimate(shape, 4),
  run: (data, _params, context) => condense(data, context, select),
});

function* select(set: CanonicalSet): Work<Selection> {
  const enemies = yield* within(0, 0.5, findEnemies(set));
  const limits = coverLimits(enemies.squaredDistances);
  using index = new RangeIndex(set);
  const choose = (row: number): number =>
    firstTouched(set, row, enemies.rows[row], index.within(set, row, limits[row]));
  const members = yield* within(0.5, 1, coverInOrder(set, limits, enemies.ascending, choose));
  return { members: [...new Set(members)], distances: allPairs(set) + 2 * members.length * set.rows };
}

/** The candidate that a ball touches first as it grows from `enemy` towards `row`. Ties go to the nearer to `enemy`. */
function firstTouched(points: Matrix, row: number, enemy: number, candidates: Int32Array): number {
  const { cols, values } = points;
  const gaps = Float64Array.from(candidates, (candidate) => squaredDistance(points, candidate, points, enemy));
  // The inverse of the ball's radius, up to a factor that all candidates share.
  const curvatures = gaps.map((gap, at) => {
    let along = 0;
    for (let j = 0; j < cols; j++) {
      const origin = values[enemy * cols + j];
      along += (values[row * cols + j] - origin) * (values[candidates[at] * cols + j] - origin);
    }
    return along / gap;
  });
  const sharpest = curvatures.reduce((most, curvature) => Math.max(most, curvature), 0) * (1 - TIE);
  let best = -1;
  for (let at = 0; at < candidates.length; at++) {
    if (curvatures[at] >= sharpest && (best < 0 || (gaps[at] - gaps[best] || candidates[at] - candidates[best]) < 0)) {
      best = at;
    }
  }
  return best < 0 ? row : candidates[best];
}
