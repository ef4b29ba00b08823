// Classifiers that look at cluster means first, and at the rows of a few clusters only where they must.
import { type Work, within } from "../../../base/work.ts";
import type { Dataset } from "../../../data/dataset.ts";
import { type Matrix, rowRange } from "../../../data/matrix.ts";
import { neighborsAmongGroups } from "../../../neighbors/among-groups.ts";
import type { NeighborLists } from "../../../neighbors/neighbor-lists.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import type { Predictor } from "../../method.ts";
import { wholeNumber } from "../../params.ts";
import { Ballot } from "../../vote.ts";

export const neighborCount = wholeNumber("How many rows vote, where rows are searched.").default(1);

/** What to do with one query. */
export interface Route {
  /** The groups whose rows count as searched. */
  groups: ArrayLike<number>;
  /** The answer, if it is known without searching them. */
  label?: number;
}

export interface TwoLevels {
  means: Matrix;
  /** How many of the nearest means a route depends on. */
  reach: number;
  /** Sets of rows, ascending and disjoint. */
  groups: Int32Array[];
  route(nearestMeans: NeighborLists, query: number): Route;
  buildDistances: number;
}

/** Bounds the memory of the lists of nearest means. */
const MOST_LIST_PLACES = 4e6;

/** A query costs one distance per mean, and one per row of the groups on its route. */
export function twoLevelPredictor(data: Dataset, k: number, levels: TwoLevels): Predictor {
  const { means, reach, buildDistances } = levels;
  return {
    distances: buildDistances,
    figures: { clusters: means.rows },
    *predict(queries) {
      const labels = new Int32Array(queries.rows);
      const batch = Math.ceil(MOST_LIST_PLACES / Math.min(reach, means.rows));
      let distances = queries.rows * means.rows;
      for (let first = 0; first < queries.rows; first += batch) {
        const part = rowRange(queries, first, first + batch);
        const work = classifyBatch(data, k, levels, part, labels.subarray(first));
        distances += yield* within(first / queries.rows, (first + part.rows) / queries.rows, work);
      }
      return { labels, distances };
    },
  };
}

/** Fills `labels`, and returns how many rows count as searched. */
function* classifyBatch(
  data: Dataset,
  k: number,
  { means, reach, groups, route }: TwoLevels,
  queries: Matrix,
  labels: Int32Array,
): Work<number> {
  const nearestMeans = yield* within(0, 0.3, neighborsOf(queries, means, reach));
  const visitors = groups.map((): number[] => []);
  const candidates = new Int32Array(queries.rows);
  let searched = 0;
  for (let query = 0; query < queries.rows; query++) {
    const { groups: visited, label = -1 } = route(nearestMeans, query);
    labels[query] = label;
    for (let i = 0; i < visited.length; i++) {
      candidates[query] += groups[visited[i]].length;
      if (label < 0) visitors[visited[i]].push(query);
    }
    searched += candidates[query];
  }
  const lists = yield* within(0.3, 1, neighborsAmongGroups(queries, data, k, groups, visitors));
  const ballot = new Ballot(data.labels, data.classes.length);
  for (let query = 0; query < queries.rows; query++) {
    if (labels[query] < 0) labels[query] = ballot.winner(lists, query, Math.min(k, candidates[query]));
  }
  return searched;
}

/** The rows in one query's list, nearest first. */
export function listOf({ k, rows }: NeighborLists, query: number): Int32Array {
  return rows.subarray(query * k, (query + 1) * k);
}
