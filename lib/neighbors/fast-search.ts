import type { Work } from "../base/work.ts";
import { Arena, float64At, int32At } from "../kernels/heap.ts";
import { neighborKernels } from "../kernels/neighbor-search.ts";
import { BlockedScan, SCAN_QUERY_GROUP } from "./blocked-scan.ts";
import { KdTree } from "./kd-tree.ts";
import type { NeighborLists, Search } from "./neighbor-lists.ts";
import { plainScan } from "./plain-scan.ts";
import { ResidentPoints } from "./resident-points.ts";
import {
  type Answers,
  helpSearch,
  type SearchPiece,
  type SearchWorker,
  type Strategy,
  searchTogether,
} from "./shared-search.ts";

const MATCH_CODES = { any: 0, same: 1, other: 2 };
/** Comparing each pair once needs a shortlist, of about a kilobyte, for every row. */
const MOST_MUTUAL_ROWS = 200_000;
const MOST_MUTUAL_K = 32;
const PROBES = 24;
/** About two milliseconds. */
const EFFORT_PER_PAUSE = 5e6;
/** Queries between two pauses. Easy ones may be followed by hard ones. */
const MOST_BATCH = 2048;
/** With a row this many times farther out than is typical, 16 bits cannot tell the others apart. */
const MOST_OUTLYING = 60;

/** Searches with the kernels: by a tree where a few trial queries show that it prunes, otherwise by a blocked scan. */
export function* fastSearch(search: Search, forced?: Strategy): Work<NeighborLists> {
  using arena = new Arena();
  const points = new ResidentPoints(arena, search.points, search.filter?.pointKeys);
  if (!points.ordinary) return yield* plainScan(search);
  const run = new SearchRun(arena, search, points, forced);
  const shared = yield* searchTogether(search, run);
  if (shared) return shared;
  run.workAlone(arena);
  yield* run.answer(0, search.queries.rows);
  return run.lists();
}

/** Joins in another thread's search. */
export function* searchPiece(piece: SearchPiece): Work<Answers> {
  using arena = new Arena();
  const { search, strategy } = piece;
  const points = new ResidentPoints(arena, search.points, search.filter?.pointKeys);
  return yield* helpSearch(piece, new SearchRun(arena, search, points, strategy));
}

/** One search's queries, searcher and results in kernel memory. */
class SearchRun implements SearchWorker {
  readonly strategy: Strategy;
  readonly effort: number;
  readonly preparation: number;
  readonly leastHelpers: number;
  private readonly searcher: KdTree | BlockedScan;
  private readonly bind: () => void;
  private readonly rows: number;
  private readonly distances: number;
  private readonly shortlists: number;
  private batch = SCAN_QUERY_GROUP;

  constructor(
    arena: Arena,
    private readonly search: Search,
    points: ResidentPoints,
    forced?: Strategy,
  ) {
    const { k, skipSelf, filter } = search;
    const kernels = neighborKernels();
    const own = search.queries.values === search.points.values;
    const queries = { values: own ? points.values : arena.copy(search.queries.values), rows: search.queries.rows };
    const queryKeys = filter ? arena.copy(filter.queryKeys) : 0;
    this.rows = arena.reserve(4 * queries.rows * k);
    this.distances = arena.reserve(8 * queries.rows * k);
    this.shortlists = arena.reserve(SCAN_QUERY_GROUP * kernels.shortlistBytes(k));
    this.bind = () => {
      kernels.bindQueries(queries.values, queryKeys, MATCH_CODES[filter?.match ?? "any"], skipSelf);
      kernels.bindLists(k, this.rows, this.distances);
    };
    this.bind();
    const { searcher, effort } = chooseSearcher(arena, points, queries, this.shortlists, forced);
    this.searcher = searcher;
    this.strategy = searcher instanceof KdTree ? "tree" : "scan";
    this.effort = effort * queries.rows;
    this.preparation = buildEffort(points);
    this.leastHelpers = this.mutualScan() ? 2 : 1;
    int32At(this.rows, queries.rows * k).fill(-1);
    float64At(this.distances, queries.rows * k).fill(Number.POSITIVE_INFINITY);
  }

  /** Promises that the whole search is answered here, which halves the work of a scan of the points among themselves. */
  workAlone(arena: Arena): void {
    this.bind();
    this.mutualScan()?.compareEachPairOnce(arena, this.search.k);
  }

  private mutualScan(): BlockedScan | null {
    const { searcher, search } = this;
    const affordable = search.k <= MOST_MUTUAL_K && search.points.rows <= MOST_MUTUAL_ROWS;
    return searcher instanceof BlockedScan && search.skipSelf && affordable ? searcher : null;
  }

  *answer(from: number, to: number): Work<void> {
    const { k, queries } = this.search;
    for (let first = from; first < to; ) {
      yield first / queries.rows;
      const end = Math.min(to, first + this.batch);
      this.bind();
      const effortPerQuery = 100 * k + this.searcher.search(first, end, this.shortlists) / (end - first);
      const fitting = SCAN_QUERY_GROUP * Math.ceil(EFFORT_PER_PAUSE / effortPerQuery / SCAN_QUERY_GROUP);
      this.batch = Math.min(4 * this.batch, MOST_BATCH, fitting);
      first = end;
    }
  }

  lists(): NeighborLists {
    const { k, queries } = this.search;
    const places = queries.rows * k;
    return { k, rows: int32At(this.rows, places).slice(), squaredDistances: float64At(this.distances, places).slice() };
  }
}

/** Roughly the processor cycles to copy the points and build a tree. */
function buildEffort({ rows, cols }: ResidentPoints): number {
  return rows * (250 + 12 * cols);
}

/** With the effort of one query. */
function chooseSearcher(
  arena: Arena,
  points: ResidentPoints,
  queries: { values: number; rows: number },
  shortlists: number,
  forced?: Strategy,
): { searcher: KdTree | BlockedScan; effort: number } {
  const scanEffort = BlockedScan.effort(points);
  // Turning a query to the tree's axes takes time with the square of the columns, which a short scan undercuts.
  const short = scanEffort < 1500 + 1.5 * points.cols ** 2 || scanEffort * queries.rows < buildEffort(points);
  const hopeless = short || (points.cols > 96 && points.rows < 20_000);
  let tree: KdTree | undefined;
  if (forced === "tree" || (!forced && !hopeless)) {
    tree = new KdTree(arena, points, queries.rows);
    const effort = probe(tree, queries.rows, shortlists);
    if (forced || effort < scanEffort) return { searcher: tree, effort };
  }
  const queryExtent = queries.values === points.values ? points.extent : points.extentOf(queries.values, queries.rows);
  const farthest = Math.max(points.extent.farthest, queryExtent.farthest);
  const fits = farthest > 1e-140 && (forced ? farthest < 1e140 : farthest < MOST_OUTLYING * points.extent.typical);
  const searcher = fits
    ? new BlockedScan(arena, points, queries, farthest)
    : (tree ?? new KdTree(arena, points, queries.rows));
  return { searcher, effort: scanEffort };
}

/** The tree's mean effort over a few queries spread through the batch. Their answers are not used. */
function probe(tree: KdTree, queryCount: number, shortlist: number): number {
  const probes = Math.min(PROBES, queryCount);
  let effort = 0;
  for (let i = 0; i < probes; i++) {
    const query = Math.floor(((i + 0.5) * queryCount) / probes);
    effort += tree.search(query, query + 1, shortlist);
  }
  return effort / probes;
}
