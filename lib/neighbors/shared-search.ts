// Spreading one large search over the threads of a pool. The queries are cut into stripes, and each thread draws the
// next one when it is ready for it, so a thread that starts late or runs slowly just does fewer.
import { indicesWhere } from "../base/indices.ts";
import { ask, type Crew, type Work, within } from "../base/work.ts";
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
  search: Search;
  strategy: Strategy;
  stripeSize: number;
  /** The ticket that stands for stripe 0. */
  firstTicket: number;
}

/** The lists of the queries in some of the stripes. */
export interface Answers extends NeighborLists {
  stripes: number[];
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
  if (helpersWorthHaving(search, worker, 1) < leastHelpers) return undefined;
  const start = yield* ask(async (crew) => ({ crew, ...(await crew.draw()) }));
  if (!start || (leastHelpers > 1 && start.idleThreads < leastHelpers)) return undefined;

  const stripeCount = Math.min(MOST_STRIPES, effort / LEAST_STRIPE_EFFORT);
  const piece: SearchPiece = {
    search: { ...search, points: numbersOnly(search.points), queries: numbersOnly(search.queries) },
    strategy,
    stripeSize: SCAN_QUERY_GROUP * Math.ceil(count / stripeCount / SCAN_QUERY_GROUP),
    firstTicket: start.ticket + 1,
  };
  const helpers: Promise<Answers | null>[] = [];
  let failed = false;
  const recruit = (idleThreads: number, shareLeft: number): void => {
    const wanted = failed ? 0 : Math.min(idleThreads, helpersWorthHaving(search, worker, shareLeft) - helpers.length);
    for (let i = 0; i < wanted; i++) {
      const helping = start.crew.run(piece) as Promise<Answers | null>;
      helpers.push(
        helping.catch(() => {
          failed = true;
          return null;
        }),
      );
    }
  };
  const own = yield* takeStripes(piece, worker, recruit);
  const helped = ((yield* ask(() => Promise.all(helpers))) ?? []).filter((answers) => answers !== null);

  // What a helper failed to do, for want of memory or by dying, is done here.
  const done = new Set([...own, ...helped.flatMap(({ stripes }) => stripes)]);
  for (let stripe = 0; stripe * piece.stripeSize < count; stripe++) {
    if (!done.has(stripe)) yield* within(1, 1, answerStripe(piece, worker, stripe));
  }
  const lists = worker.lists();
  for (const answers of helped) mergeAnswers(lists, answers);
  return lists;
}

/** A helper's part. It has built the same tree as the search's owner, so their stripes fit together. */
export function* helpSearch(piece: SearchPiece, worker: SearchWorker): Work<Answers> {
  const stripes = yield* takeStripes(piece, worker);
  return { stripes, ...packAnswers(worker.lists()) };
}

function helpersWorthHaving({ points }: Search, { effort, preparation }: SearchWorker, shareLeft: number): number {
  // A helper starts late, by the time that it takes to send it the points and build its tree.
  const worthwhile = Math.floor((shareLeft * effort - 2 * preparation) / LEAST_SHARED_EFFORT) - 1;
  return Math.min(worthwhile, Math.floor(MOST_HELPER_BYTES / (3 * points.values.byteLength)));
}

/** Draws stripes and answers them until none is left. Returns those that it drew. */
function* takeStripes(
  piece: SearchPiece,
  worker: SearchWorker,
  onDraw?: (idleThreads: number, shareLeft: number) => void,
): Work<number[]> {
  const stripeCount = Math.ceil(piece.search.queries.rows / piece.stripeSize);
  const stripes: number[] = [];
  let coming: ReturnType<Crew["draw"]> | undefined;
  for (;;) {
    const stripe = yield* ask(async (crew) => {
      const { ticket, idleThreads } = await (coming ?? crew.draw());
      const drawn = ticket - piece.firstTicket;
      if (drawn >= stripeCount) return undefined;
      onDraw?.(idleThreads, 1 - drawn / stripeCount);
      // The next ticket travels while this stripe is answered.
      coming = crew.draw();
      return drawn;
    });
    if (stripe === undefined) return stripes;
    yield* answerStripe(piece, worker, stripe);
    stripes.push(stripe);
  }
}

function answerStripe({ search, stripeSize }: SearchPiece, worker: SearchWorker, stripe: number): Work<void> {
  return worker.answer(stripe * stripeSize, Math.min(search.queries.rows, (stripe + 1) * stripeSize));
}

function numbersOnly({ rows, cols, values }: Matrix): Matrix {
  return { rows, cols, values };
}

function packAnswers({ k, rows, squaredDistances }: NeighborLists): Omit<Answers, "stripes"> {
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
