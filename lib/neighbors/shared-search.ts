// Spreading one large search over the idle threads of a pool.
import { indicesWhere } from "../base/indices.ts";
import { ask, type Work } from "../base/work.ts";
import type { Matrix } from "../data/matrix.ts";
import { SCAN_QUERY_GROUP } from "./blocked-scan.ts";
import type { NeighborLists, Search } from "./neighbor-lists.ts";

export type Strategy = "tree" | "scan";

/** The queries are cut into stripes, and each thread takes the same part of every stripe, hard regions and easy alike. */
export const STRIPE = 2048;

export interface Share {
  from: number;
  to: number;
}

export const WHOLE_STRIPE: Share = { from: 0, to: STRIPE };

/** Efforts are rough processor cycles. */
export interface Plan {
  strategy: Strategy;
  effort: number;
  preparation: number;
  /** With fewer, working alone is as quick. */
  leastHelpers: number;
}

export interface SearchPiece {
  search: Search;
  strategy: Strategy;
  share: Share;
}

/** The lists of some of the queries. */
export interface Answers extends NeighborLists {
  queries: Int32Array;
}

export interface Sharing {
  own: Share;
  /** Null answers where a helper failed. */
  collect(): Work<{ share: Share; answers: Answers | null }[]>;
}

/** About 20 ms. Less is not worth a message. */
const LEAST_SHARED_EFFORT = 4e7;
/** Each helper holds its own copy of the points and the tree. */
const MOST_HELPER_BYTES = 1e9;

/** Hands shares to whatever threads are idle. Undefined if none is, or the search is too small. */
export function* offerSearch(search: Search, plan: Plan): Work<Sharing | undefined> {
  const { strategy, effort, preparation, leastHelpers } = plan;
  // A helper starts late, by the time that it takes to send it the points and build its tree.
  const delay = 2 * preparation;
  const affordable = Math.floor(MOST_HELPER_BYTES / (3 * search.points.values.byteLength));
  const worthwhile = Math.min(affordable, Math.floor((effort - delay) / LEAST_SHARED_EFFORT) - 1);
  if (worthwhile < leastHelpers || search.queries.rows < 2 * STRIPE) return undefined;
  return yield* ask(async (crew) => {
    const helpers = Math.min(worthwhile, await crew.idleThreads());
    if (helpers < leastHelpers) return undefined;
    const width = SCAN_QUERY_GROUP * Math.floor((STRIPE * (1 - delay / effort)) / (helpers + 1) / SCAN_QUERY_GROUP);
    const plain = { ...search, points: numbersOnly(search.points), queries: numbersOnly(search.queries) };
    const pending = Array.from({ length: helpers }, async (_, helper) => {
      const share = { from: helper * width, to: (helper + 1) * width };
      const piece: SearchPiece = { search: plain, strategy, share };
      return { share, answers: (await crew.run(piece).catch(() => null)) as Answers | null };
    });
    return {
      own: { from: helpers * width, to: STRIPE },
      *collect() {
        return (yield* ask(() => Promise.all(pending))) ?? [];
      },
    };
  });
}

function numbersOnly({ rows, cols, values }: Matrix): Matrix {
  return { rows, cols, values };
}

export function packAnswers({ k, rows, squaredDistances }: NeighborLists): Answers {
  const queries = indicesWhere(rows.length / k, (query) => rows[query * k] >= 0);
  const packed = {
    k,
    queries,
    rows: new Int32Array(queries.length * k),
    squaredDistances: new Float64Array(queries.length * k),
  };
  for (let place = 0; place < packed.rows.length; place++) {
    const from = queries[Math.floor(place / k)] * k + (place % k);
    packed.rows[place] = rows[from];
    packed.squaredDistances[place] = squaredDistances[from];
  }
  return packed;
}

export function mergeAnswers(lists: NeighborLists, { k, queries, rows, squaredDistances }: Answers): void {
  for (let place = 0; place < rows.length; place++) {
    const to = queries[Math.floor(place / k)] * k + (place % k);
    lists.rows[to] = rows[place];
    lists.squaredDistances[to] = squaredDistances[place];
  }
}
