import type { Work } from "../base/work.ts";
import { Arena } from "../kernels/heap.ts";
import { blockedScan, scanEffort } from "./blocked-scan.ts";
import { buildEffort, kdTree, MOST_ROTATED_COLS } from "./kd-tree.ts";
import type { ResidentPoints, ResidentRows } from "./resident-points.ts";
import { Rounding } from "./rounded-rows.ts";
import type { SearchIndex, Strategy } from "./search-index.ts";
import { sketchTree } from "./sketch-tree.ts";

/** With a row this many times farther out than is typical, 16 bits cannot tell the others apart. */
const MOST_OUTLYING = 60;
/** With fewer points or queries, sketching costs about what it saves. */
const LEAST_SKETCHED_ROWS = 1000;
/** A tree on the columns as they are takes as much memory as the rows. Wider ones get it only if they cannot be rounded. */
const MOST_TREE_COLS = 256;

export interface ChosenIndex extends SearchIndex {
  /** Roughly the processor cycles for one query. */
  effort: number;
}

export interface IndexRequest {
  points: ResidentPoints;
  queries: ResidentRows;
  /** Whether a scan would compare each pair only once. */
  mutual: boolean;
  /** The effort of one query, from a few trials. */
  probe(index: SearchIndex): number;
  forced?: Strategy;
}

/** A tree where a few trial queries show that it prunes, otherwise a blocked scan. */
export function* chooseIndex(arena: Arena, request: IndexRequest): Work<ChosenIndex> {
  const { points, queries, mutual, probe, forced } = request;
  const { rows, cols } = points;
  const scan = scanEffort(points);
  const rounding = roundingFor(request);
  const wide = cols > MOST_ROTATED_COLS;

  if (rounding && (forced ? forced === "sketch" : wide && Math.min(rows, queries.rows) >= LEAST_SKETCHED_ROWS)) {
    using trial = new Arena();
    const index = yield* sketchTree(trial, points, queries, rounding, Boolean(forced));
    const effort = index ? probe(index) : scan;
    if (index && (forced || effort < (mutual ? scan / 2 : scan))) {
      arena.adopt(trial);
      return { ...index, effort };
    }
  }
  // Turning a query to the tree's axes takes time with the square of the columns, which a short scan undercuts.
  const short = scan < 1500 + 1.5 * cols ** 2 || scan * queries.rows < buildEffort(points);
  const hopeless = short || (wide && (rows < 20_000 || cols > MOST_TREE_COLS));
  if (!rounding || (forced ? forced === "tree" : !hopeless)) {
    using trial = new Arena();
    const index = kdTree(trial, points, queries.rows);
    const effort = probe(index);
    if (!rounding || forced || effort < scan) {
      arena.adopt(trial);
      return { ...index, effort };
    }
  }
  return { ...blockedScan(arena, points, queries, rounding as Rounding), effort: mutual ? scan / 2 : scan };
}

/** Null if the rows do not fit 16 bits. */
function roundingFor({ points, queries, forced }: IndexRequest): Rounding | null {
  const ofQueries = queries.values === points.values ? points.extent : points.extentOf(queries.values, queries.rows);
  const farthest = Math.max(points.extent.farthest, ofQueries.farthest);
  const fits = farthest > 1e-140 && farthest < (forced ? 1e140 : MOST_OUTLYING * points.extent.typical);
  return fits ? new Rounding(points, farthest) : null;
}
