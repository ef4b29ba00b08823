// Spreading one large search over the threads of a pool, in stripes of queries. Where memory is shared, helpers use
// the owner's rows and index. Elsewhere each is sent the rows, and builds the same index.
import { indicesWhere, sequence } from "../base/indices.ts";
import { type Helped, shareOut, type Tickets, takeParts } from "../base/share-out.ts";
import { isShared } from "../base/shared-memory.ts";
import type { Work } from "../base/work.ts";
import type { Matrix } from "../data/matrix.ts";
import { Arena, int32At, kernelMemory } from "../kernels/heap.ts";
import type { Loan } from "../kernels/loan.ts";
import { SCAN_QUERY_GROUP } from "./blocked-scan.ts";
import type { ChosenIndex } from "./choose-index.ts";
import { buildEffort } from "./kd-tree.ts";
import { emptyLists, mergeLists, type NeighborLists, type Search } from "./neighbor-lists.ts";
import { type PreparedSearch, prepareSearch } from "./prepared-search.ts";
import { ResidentPoints } from "./resident-points.ts";
import type { Strategy } from "./search-index.ts";
import { type ResidentLists, readLists, Searcher, type Seat } from "./searcher.ts";

export interface SearchPiece {
  kind: "search";
  strategy: Strategy;
  stripeSize: number;
  tickets: Tickets;
  source: { search: Search } | { loan: Loan; index: ChosenIndex; seat: Seat };
}

interface Answers extends Helped {
  /** Lists in the owner's memory that are still to be merged. */
  left?: ResidentLists;
  /** The lists of these queries, from a helper's own memory. */
  sent?: NeighborLists & { queries: Int32Array };
}

/** About 20 ms. Less is not worth a helper. */
const LEAST_SHARED_EFFORT = 4e7;
/** Each stripe costs a message. */
const LEAST_STRIPE_EFFORT = 1e7;
const MOST_STRIPES = 256;
/** For helpers that hold their own copy of the points and the index. */
const MOST_HELPER_BYTES = 1e9;
const UNTOUCHED = -2;

/** Runs the search, with whatever threads are or fall idle if that can pay. */
export function* searchTogether(arena: Arena, search: Search, prepared: PreparedSearch): Work<NeighborLists> {
  const { index, seat } = prepared;
  const count = search.queries.rows;
  const effort = index.effort * count;
  const stripeCount = Math.max(1, Math.min(MOST_STRIPES, effort / LEAST_STRIPE_EFFORT));
  const stripeSize = SCAN_QUERY_GROUP * Math.ceil(count / stripeCount / SCAN_QUERY_GROUP);
  const searcher = new Searcher(index, seat);
  const sourceForHelper = (): SearchPiece["source"] => {
    const loan = arena.lend();
    if (loan) return { loan, index, seat: prepared.addSeat() };
    return { search: { ...search, points: numbersOnly(search.points), queries: numbersOnly(search.queries) } };
  };
  const helped = yield* shareOut<Answers>({
    count: Math.ceil(count / stripeSize),
    helpersWorthHaving: (shareLeft) => helpersWorthHaving(search.points, shareLeft * effort),
    piece: (tickets): SearchPiece => ({
      kind: "search",
      strategy: index.strategy,
      stripeSize,
      tickets,
      source: sourceForHelper(),
    }),
    doPart: stripesOf(searcher, stripeSize, count),
  });
  if (!helped) yield* searcher.answer(0, count);
  yield* searcher.finish();
  const lists = readLists(seat.lists);
  for (const { left, sent } of helped ?? []) {
    if (left) mergeLists(lists, sequence(count), readLists(left));
    if (sent && seat.mutual) mergeLists(lists, sent.queries, sent);
    else if (sent) replaceLists(lists, sent.queries, sent);
  }
  return lists;
}

/** Joins in another thread's search. */
export function* searchPiece({ strategy, stripeSize, tickets, source }: SearchPiece): Work<Answers> {
  function* help(index: ChosenIndex, seat: Seat, loan?: Loan): Work<number[]> {
    const searcher = new Searcher(index, seat, loan);
    const parts = yield* takeParts(tickets, stripesOf(searcher, stripeSize, seat.lists.queries));
    yield* searcher.finish();
    return parts;
  }
  if ("loan" in source) {
    const { index, seat, loan } = source;
    return { parts: yield* help(index, seat, loan), ...(seat.mutual && { left: seat.lists }) };
  }
  using arena = new Arena();
  const { search } = source;
  const points = new ResidentPoints(arena, search.points, search.filter?.pointKeys);
  const { index, seat } = yield* prepareSearch(arena, search, points, strategy);
  // Only the lists that this thread fills are sent back.
  int32At(seat.lists.rows, seat.lists.queries * search.k).fill(UNTOUCHED);
  const parts = yield* help(index, seat);
  return { parts, sent: packLists(readLists(seat.lists)) };
}

function helpersWorthHaving(points: Matrix, effortLeft: number): number {
  if (isShared(kernelMemory().buffer)) return Math.floor(effortLeft / LEAST_SHARED_EFFORT) - 1;
  // Such a helper starts late, by the time that it takes to send it the points and build its tree.
  const worthwhile = Math.floor((effortLeft - 2 * buildEffort(points)) / LEAST_SHARED_EFFORT) - 1;
  return Math.min(worthwhile, Math.floor(MOST_HELPER_BYTES / (3 * points.values.byteLength)));
}

function stripesOf(searcher: Searcher, size: number, queries: number): (stripe: number) => Work<void> {
  return (stripe) => searcher.answer(stripe * size, Math.min(queries, (stripe + 1) * size));
}

function numbersOnly({ rows, cols, values }: Matrix): Matrix {
  return { rows, cols, values };
}

function packLists({ k, rows, squaredDistances }: NeighborLists): Answers["sent"] {
  const queries = indicesWhere(rows.length / k, (query) => rows[query * k] !== UNTOUCHED);
  const packed = { ...emptyLists(queries.length, k), queries };
  for (let place = 0, to = 0; place < queries.length; place++) {
    for (let from = queries[place] * k, end = from + k; from < end; from++, to++) {
      packed.rows[to] = rows[from];
      packed.squaredDistances[to] = squaredDistances[from];
    }
  }
  return packed;
}

function replaceLists(lists: NeighborLists, queries: Int32Array, { k, rows, squaredDistances }: NeighborLists): void {
  for (let place = 0, from = 0; place < queries.length; place++) {
    for (let to = queries[place] * k, end = to + k; to < end; to++, from++) {
      lists.rows[to] = rows[from];
      lists.squaredDistances[to] = squaredDistances[from];
    }
  }
}
