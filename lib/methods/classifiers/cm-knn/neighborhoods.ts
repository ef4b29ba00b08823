// From the weights that rebuild each query to its answer.
import { gather, orderBy } from "../../../base/indices.ts";
import { countOf, formatSeconds } from "../../../base/wording.ts";
import { type Work, within } from "../../../base/work.ts";
import { type Matrix, rowRange } from "../../../data/matrix.ts";
import { squaredDistance } from "../../../neighbors/distance.ts";
import type { NeighborLists } from "../../../neighbors/neighbor-lists.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import type { Estimate, Shape } from "../../method.ts";
import type { Ballot } from "../../vote.ts";
import type { Dictionary } from "./dictionary.ts";
import { rebuild, type Support } from "./rebuild.ts";
import type { Settings } from "./settings.ts";

/** The list of one query, and how much each place in it counts. */
export interface Neighborhood extends NeighborLists {
  weights: Float64Array;
}

/** Queries are rebuilt together as far as this many weights allow. */
const MOST_WEIGHTS = 8e6;
const SECONDS_WORTH_A_WARNING = 5;

/** Hands each query's neighbourhood to `use`, and returns the pairs of rows compared, summed over the iterations. */
export function* forEachNeighborhood(
  dictionary: Dictionary,
  queries: Matrix,
  settings: Settings,
  use: (query: number, neighborhood: Neighborhood) => void,
): Work<number> {
  const { standardised: training } = dictionary;
  const batchCount = Math.ceil((queries.rows * training.rows) / MOST_WEIGHTS);
  const batchRows = Math.ceil(queries.rows / batchCount);
  let distances = 0;
  for (let first = 0; first < queries.rows; first += batchRows) {
    const batch = dictionary.standardise(rowRange(queries, first, first + batchRows));
    const done = (first + batch.rows) / queries.rows;
    const { supports, objective } = yield* within(first / queries.rows, done, rebuild(dictionary, batch, settings));
    for (const [place, support] of supports.entries()) {
      const query = rowRange(batch, place, place + 1);
      if (settings.predictFrom === "support" && support.rows.length > 0) {
        use(first + place, rankSupport(training, query, support, settings));
      } else {
        const nearest = yield* within(done, done, neighborsOf(query, training, support.rows.length || 1));
        use(first + place, { ...nearest, weights: new Float64Array(nearest.k).fill(1) });
      }
      if (place % 16 === 0) yield done;
    }
    distances += objective.length * batch.rows * training.rows;
  }
  return distances;
}

function rankSupport(training: Matrix, query: Matrix, { rows, weights }: Support, { vote }: Settings): Neighborhood {
  const distances = Float64Array.from(rows, (row) => squaredDistance(query, 0, training, row));
  const order = orderBy(distances, "ascending");
  return {
    k: rows.length,
    rows: order.map((place) => rows[place]),
    squaredDistances: gather(distances, order),
    weights: Float64Array.from(order, (place) => (vote === "weighted" ? weights[place] : 1)),
  };
}

export function electedClass(ballot: Ballot, neighborhood: Neighborhood): number {
  return ballot.winner(neighborhood, 0, neighborhood.k, (place) => neighborhood.weights[place]);
}

/** Of one column of `values`. Rounding never takes it outside the values that it averages. */
export function weightedMean({ cols, values }: Matrix, col: number, { rows, weights }: Neighborhood): number {
  let [total, weight] = [0, 0];
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  rows.forEach((row, place) => {
    const value = values[row * cols + col];
    total += weights[place] * value;
    weight += weights[place];
    [least, most] = [Math.min(least, value), Math.max(most, value)];
  });
  return Math.min(most, Math.max(least, total / weight));
}

export function estimateRebuilding(
  { rows, cols }: Shape,
  queries: number,
  noun: string,
  { maxIter }: Settings,
): Estimate {
  const rank = Math.min(rows, cols + 1);
  const seconds =
    maxIter * rows * queries * (rank + 24) * 1.2e-10 + (2 * rank + Math.max(rows, cols)) * rank * rank * 1e-9;
  const bytes = 24 * Math.min(rows * queries, MOST_WEIGHTS + 2 * rows) + 56 * rows * cols;
  if (seconds < SECONDS_WORTH_A_WARNING) return { seconds, bytes };
  const warning =
    `cm-knn makes hundreds of passes over the training rows for each ${noun}: about ${formatSeconds(seconds)} for ` +
    `${countOf(queries, noun)}. It suits a few thousand training rows at most.`;
  return { seconds, bytes, warning };
}
