// Spreading one large search over the threads of a pool, in stripes of queries.
import { indicesWhere } from "../base/indices.ts";
import { type Helped, shareOut, type Tickets, takeParts } from "../base/share-out.ts";
import type { Work } from "../base/work.ts";
import type { Matrix } from "../data/matrix.ts";
import { SCAN_QUERY_GROUP } from "./blocked-scan.ts";
import type { NeighborLists, Search } from "./neighbor-lists.ts";

export type Strategy = "tree" | "scan";

/** One thread's copy of a search, ready to run. Efforts are rough processor cycles. */
export interface SearchWorker {
  readonly strategy: Strategy;
  readonly effort: number;
  readonly preparation: number;
  /** With fewer, working alone is as quick. */
  readonly leastHelpers: number;
  answer(first: number, end: number): Work<void>;
  lists(): NeighborLists;
}

export interface SearchPiece {
  kind: "search";
  search: Search;
  strategy: Strategy;
  stripeSize: number;
  tickets: Tickets;
}

/** The lists of the queries in some of the stripes. */
export interface Answers extends NeighborLists, Helped {
  queries: Int32Array;
}

/** About 20 ms. Less is not worth a helper. */
const LEAST_SHARED_EFFORT = 4e7;
/** Each stripe costs a message. */
const LEAST_STRIPE_EFFORT = 1e7;
const MOST_STRIPES = 256;
/** Each helper holds its own copy of the points and the tree. */
const MOST_HELPER_BYTES = 1e9;

/** Runs the search with whatever threads are or fall idle. Undefined, with nothing done, where that cannot pay. */
export function* searchTogether(search: Search, worker: SearchWorker): Work<NeighborLists | undefined> {
  const { strategy, effort, leastHelpers } = worker;
  const count = search.queries.rows;
  const stripeCount = Math.max(1, Math.min(MOST_STRIPES, effort / LEAST_STRIPE_EFFORT));
  const stripeSize = SCAN_QUERY_GROUP * Math.ceil(count / stripeCount / SCAN_QUERY_GROUP);
  const helped = yield* shareOut<Answers>({
    count: Math.ceil(count / stripeSize),
    leastHelpers,
    helpersWorthHaving: (shareLeft) => helpersWorthHaving(search, worker, shareLeft),
    piece: (tickets): SearchPiece => ({
      kind: "search",
      search: { ...search, points: numbersOnly(search.points), queries: numbersOnly(search.queries) },
      strategy,
      stripeSize,
      tickets,
    }),
    doPart: (stripe) => answerStripe({ search, stripeSize }, worker, stripe),
  });
  if (!helped) return undefined;
  const lists = worker.lists();
  for (const answers of helped) mergeAnswers(lists, answers);
  return lists;
}

/** A helper's part. It has built the same tree as the search's owner, so their stripes fit together. */
export function* helpSearch(piece: SearchPiece, worker: SearchWorker): Work<Answers> {
  const parts = yield* takeParts(piece.tickets, (stripe) => answerStripe(piece, worker, stripe));
  return { parts, ...packAnswers(worker.lists()) };
}

function helpersWorthHaving({ points }: Search, { effort, preparation }: SearchWorker, shareLeft: number): number {
  // A helper starts late, by the time that it takes to send it the points and build its tree.
  const worthwhile = Math.floor((shareLeft * effort - 2 * preparation) / LEAST_SHARED_EFFORT) - 1;
  return Math.min(worthwhile, Math.floor(MOST_HELPER_BYTES / (3 * points.values.byteLength)));
}

function answerStripe(
  { search, stripeSize }: Pick<SearchPiece, "search" | "stripeSize">,
  worker: SearchWorker,
  stripe: number,
): Work<void> {
  return worker.answer(stripe * stripeSize, Math.min(search.queries.rows, (stripe + 1) * stripeSize));
}

function numbersOnly({ rows, cols, values }: Matrix): Matrix {
  return { rows, cols, values };
}

function packAnswers({ k, rows, squaredDistances }: NeighborLists): Omit<Answers, "parts"> {
  const queries = indicesWhere(rows.length / k, (query) => rows[query * k] >= 0);
  const packed = {
    k,
    queries,
    rows: new Int32Array(queries.length * k),
    squaredDistances: new Float64Array(queries.length * k),
  };
  for (let place = 0, to = 0; place < queries.length; place++) {
    for (let from = queries[place] * k, end = from + k; from < end; from++, to++) {
      packed.rows[to] = rows[from];
      packed.squaredDistances[to] = squaredDistances[from];
    }
  }
  return packed;
}

function mergeAnswers(lists: NeighborLists, { k, queries, rows, squaredDistances }: Answers): void {
  for (let place = 0, from = 0; place < queries.length; place++) {
    for (let to = queries[place] * k, end = to + k; to < end; to++, from++) {
      lists.rows[to] = rows[from];
      lists.squaredDistances[to] = squaredDistances[from];
    }
  }
}
