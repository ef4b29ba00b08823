import type { Work } from "../base/work.ts";
import { Arena, float64At, int32At } from "../kernels/heap.ts";
import { neighborKernels } from "../kernels/neighbor-search.ts";
import { BlockedScan, SCAN_QUERY_GROUP } from "./blocked-scan.ts";
import { KdTree } from "./kd-tree.ts";
import type { NeighborLists, Search } from "./neighbor-lists.ts";
import { plainScan } from "./plain-scan.ts";
import { ResidentPoints } from "./resident-points.ts";

export type Strategy = "tree" | "scan";

const MATCH_CODES = { any: 0, same: 1, other: 2 };
const PROBES = 24;
/** About two milliseconds. */
const EFFORT_PER_PAUSE = 5e6;
/** With a row this many times farther out than is typical, 16 bits cannot tell the others apart. */
const MOST_OUTLYING = 60;

/** Searches with the kernels: by a tree where a few trial queries show that it prunes, otherwise by a blocked scan. */
export function* fastSearch(search: Search, forced?: Strategy): Work<NeighborLists> {
  const { k, skipSelf, filter } = search;
  const kernels = neighborKernels();
  using arena = new Arena();
  const points = new ResidentPoints(arena, search.points, filter?.pointKeys);
  if (!points.ordinary) return yield* plainScan(search);
  const own = search.queries.values === search.points.values;
  const queries = { values: own ? points.values : arena.copy(search.queries.values), rows: search.queries.rows };
  const queryKeys = filter ? arena.copy(filter.queryKeys) : 0;
  const places = queries.rows * k;
  const rows = arena.reserve(4 * places);
  const distances = arena.reserve(8 * places);
  const shortlists = arena.reserve(SCAN_QUERY_GROUP * kernels.shortlistBytes(k));

  const bind = (): void => {
    kernels.bindQueries(queries.values, queryKeys, MATCH_CODES[filter?.match ?? "any"], skipSelf);
    kernels.bindLists(k, rows, distances);
  };
  const clear = (): void => {
    int32At(rows, places).fill(-1);
    float64At(distances, places).fill(Number.POSITIVE_INFINITY);
  };
  bind();
  clear();
  const searcher = chooseSearcher(arena, points, queries, shortlists, forced);
  clear();

  let batch = SCAN_QUERY_GROUP;
  for (let first = 0; first < queries.rows; ) {
    yield first / queries.rows;
    const end = Math.min(queries.rows, first + batch);
    bind();
    const effortPerQuery = 100 * k + searcher.search(first, end, shortlists) / (end - first);
    batch = Math.min(4 * batch, SCAN_QUERY_GROUP * Math.ceil(EFFORT_PER_PAUSE / effortPerQuery / SCAN_QUERY_GROUP));
    first = end;
  }
  return { k, rows: int32At(rows, places).slice(), squaredDistances: float64At(distances, places).slice() };
}

function chooseSearcher(
  arena: Arena,
  points: ResidentPoints,
  queries: { values: number; rows: number },
  shortlists: number,
  forced?: Strategy,
): KdTree | BlockedScan {
  const scanEffort = BlockedScan.effort(points);
  const buildEffort = points.rows * (250 + 12 * points.cols);
  const hopeless = (points.cols > 96 && points.rows < 20_000) || scanEffort * queries.rows < buildEffort;
  let tree: KdTree | undefined;
  if (forced === "tree" || (!forced && !hopeless)) {
    tree = new KdTree(arena, points, queries.rows);
    if (forced || probe(tree, queries.rows, shortlists) < scanEffort) return tree;
  }
  const queryExtent = queries.values === points.values ? points.extent : points.extentOf(queries.values, queries.rows);
  const farthest = Math.max(points.extent.farthest, queryExtent.farthest);
  const fits = farthest > 1e-140 && (forced ? farthest < 1e140 : farthest < MOST_OUTLYING * points.extent.typical);
  return fits ? new BlockedScan(arena, points, queries, farthest) : (tree ?? new KdTree(arena, points, queries.rows));
}

/** The tree's mean effort over a few queries spread through the batch. */
function probe(tree: KdTree, queryCount: number, shortlist: number): number {
  const probes = Math.min(PROBES, queryCount);
  let effort = 0;
  for (let i = 0; i < probes; i++) {
    const query = Math.floor(((i + 0.5) * queryCount) / probes);
    effort += tree.search(query, query + 1, shortlist);
  }
  return effort / probes;
}
