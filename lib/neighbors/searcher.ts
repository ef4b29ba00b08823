import type { Work } from "../base/work.ts";
import { type Arena, float64At, int32At } from "../kernels/heap.ts";
import { type Loan, whileLent } from "../kernels/loan.ts";
import { bind, type NeighborKernels, neighborKernels } from "../kernels/neighbor-search.ts";
import { SCAN_QUERY_GROUP } from "./blocked-scan.ts";
import type { ChosenIndex } from "./choose-index.ts";
import type { NeighborLists } from "./neighbor-lists.ts";

/** About two milliseconds. */
const EFFORT_PER_PAUSE = 5e6;
/** Queries between two pauses. Easy ones may be followed by hard ones. */
const MOST_BATCH = 2048;

/** Neighbour lists in kernel memory. */
export interface ResidentLists {
  k: number;
  queries: number;
  rows: number;
  distances: number;
}

/** What one thread writes to while it searches. Plain data. */
export interface Seat {
  lists: ResidentLists;
  /** Each pair is compared once, for both its rows, so every row has a shortlist, and any list may change. */
  mutual: boolean;
  capacity: number;
  shortlists: number;
  limits: number;
  scratch: number;
}

export function reserveLists(arena: Arena, queries: number, k: number): ResidentLists {
  return { k, queries, rows: arena.reserve(4 * queries * k), distances: arena.reserve(8 * queries * k) };
}

export function readLists({ k, queries, rows, distances }: ResidentLists): NeighborLists {
  return { k, rows: int32At(rows, queries * k).slice(), squaredDistances: float64At(distances, queries * k).slice() };
}

export function reserveSeat(arena: Arena, lists: ResidentLists, cols: number, use: "tree" | "scan" | "mutual"): Seat {
  const { k, queries } = lists;
  const kernels = neighborKernels();
  const mutual = use === "mutual";
  const capacity = mutual ? 12 + 2 * k : 80 + 6 * k;
  return {
    lists,
    mutual,
    capacity,
    shortlists: arena.reserve((mutual ? queries : SCAN_QUERY_GROUP) * kernels.shortlistBytes(k, capacity)),
    limits: use === "tree" ? 0 : arena.zeroed(4 * (queries + 8)),
    scratch: arena.reserve(kernels.searchScratchBytes(cols)),
  };
}

/** Answers queries from an index: in this thread's memory or, with a loan, in another's. */
export class Searcher {
  private readonly kernels: NeighborKernels;
  private batch = SCAN_QUERY_GROUP;

  constructor(
    private readonly index: ChosenIndex,
    private readonly seat: Seat,
    private readonly loan?: Loan,
  ) {
    this.kernels = neighborKernels(loan?.memory);
    if (seat.mutual) this.bound(() => this.kernels.openLists(0, seat.lists.queries));
  }

  /** `from` is a multiple of the scan's group. */
  *answer(from: number, to: number): Work<void> {
    const { k, queries } = this.seat.lists;
    for (let first = from; first < to; ) {
      yield this.seat.mutual ? 1 - (1 - first / queries) ** 2 : first / queries;
      const end = Math.min(to, first + this.batch);
      const effortPerQuery = 100 * k + this.search(first, end) / (end - first);
      const fitting = SCAN_QUERY_GROUP * Math.ceil(EFFORT_PER_PAUSE / effortPerQuery / SCAN_QUERY_GROUP);
      this.batch = Math.min(4 * this.batch, MOST_BATCH, fitting);
      first = end;
    }
  }

  /** To be run after the last answer. */
  *finish(): Work<void> {
    const { mutual, lists } = this.seat;
    for (let first = 0; mutual && first < lists.queries; first += MOST_BATCH) {
      this.bound(() => this.kernels.settleLists(first, Math.min(lists.queries, first + MOST_BATCH)));
      yield 1;
    }
  }

  /** Returns the effort. */
  search(first: number, end: number): number {
    const { kernels, index } = this;
    const { shortlists, scratch } = this.seat;
    return this.bound(() => {
      if (index.strategy === "tree") return kernels.searchTree(first, end, shortlists, scratch);
      if (index.strategy === "sketch") return kernels.searchSketches(first, end, shortlists, scratch);
      kernels.scanAll(first, end, scratch);
      return (end - first) * index.effort;
    });
  }

  private bound<T>(use: () => T): T {
    const { lists, capacity, limits, shortlists, mutual } = this.seat;
    bind(this.index.bindings, this.kernels);
    this.kernels.bindLists(lists.k, lists.rows, lists.distances, capacity);
    this.kernels.bindScan(limits, shortlists, mutual);
    return this.loan ? whileLent(this.loan, use) : use();
  }
}
