import type { Work } from "../base/work.ts";
import type { Arena } from "../kernels/heap.ts";
import type { Bindings } from "../kernels/neighbor-search.ts";
import { type ChosenIndex, chooseIndex } from "./choose-index.ts";
import type { Search } from "./neighbor-lists.ts";
import type { ResidentPoints } from "./resident-points.ts";
import type { SearchIndex, Strategy } from "./search-index.ts";
import { reserveLists, reserveSeat, Searcher, type Seat } from "./searcher.ts";

const MATCH_CODES = { any: 0, same: 1, other: 2 };
/** Comparing each pair once needs a shortlist for every row. */
const MOST_MUTUAL_ROWS = 200_000;
const MOST_MUTUAL_K = 32;
const PROBES = 24;

/** A search's queries, index and results in kernel memory. */
export interface PreparedSearch {
  index: ChosenIndex;
  seat: Seat;
  /** A seat for one more thread. It writes to the same lists, unless any list may change. */
  addSeat(): Seat;
}

export function* prepareSearch(
  arena: Arena,
  search: Search,
  points: ResidentPoints,
  forced?: Strategy,
): Work<PreparedSearch> {
  const { k, skipSelf, filter } = search;
  const own = search.queries.values === search.points.values;
  const queries = { values: own ? points.values : arena.copy(search.queries.values), rows: search.queries.rows };
  const queryKeys = filter ? arena.copy(filter.queryKeys) : 0;
  const asking: Bindings = { bindQueries: [queries.values, queryKeys, MATCH_CODES[filter?.match ?? "any"], skipSelf] };
  const withQueries = <Index extends SearchIndex>(index: Index): Index => ({
    ...index,
    bindings: { ...index.bindings, ...asking },
  });
  const lists = reserveLists(arena, queries.rows, k);
  const trialSeat = reserveSeat(arena, lists, points.cols, "tree");
  const mutual = skipSelf && k <= MOST_MUTUAL_K && points.rows <= MOST_MUTUAL_ROWS;
  const probe = (index: SearchIndex): number =>
    meanEffort(new Searcher({ ...withQueries(index), effort: 0 }, trialSeat), queries.rows);
  const index = withQueries(yield* chooseIndex(arena, { points, queries, mutual, probe, forced }));
  const use = index.strategy !== "scan" ? "tree" : mutual ? "mutual" : "scan";
  return {
    index,
    seat: use === "tree" ? trialSeat : reserveSeat(arena, lists, points.cols, use),
    addSeat: () =>
      reserveSeat(arena, use === "mutual" ? reserveLists(arena, queries.rows, k) : lists, points.cols, use),
  };
}

/** Over a few queries spread through the batch. Their answers are not used. */
function meanEffort(searcher: Searcher, queryCount: number): number {
  const probes = Math.min(PROBES, queryCount);
  let effort = 0;
  for (let i = 0; i < probes; i++) {
    const query = Math.floor(((i + 0.5) * queryCount) / probes);
    effort += searcher.search(query, query + 1);
  }
  return effort / probes;
}
