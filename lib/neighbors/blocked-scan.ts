import type { Arena } from "../kernels/heap.ts";
import type { ResidentPoints, ResidentRows } from "./resident-points.ts";
import { type Rounding, slackBetween } from "./rounded-rows.ts";
import type { SearchIndex } from "./search-index.ts";

export const SCAN_QUERY_GROUP = 4;
export const POINT_GROUP = 8;

/** Compares every query with every point on 16-bit integers; what it lets through is ranked in float64. */
export function blockedScan(
  arena: Arena,
  points: ResidentPoints,
  queries: ResidentRows,
  rounding: Rounding,
): SearchIndex {
  const pairs = Math.ceil(points.cols / 2);
  const rounded = rounding.round(arena, points, POINT_GROUP, pairs);
  const asking = rounding.round(arena, queries, SCAN_QUERY_GROUP, pairs);
  const slack = slackBetween(rounded, asking);
  return {
    strategy: "scan",
    bindings: {
      ...points.bindings(),
      bindQuantized: [rounded.values, rounded.halves, points.rows, asking.values, asking.halves, slack],
    },
  };
}

/** Roughly the processor cycles for one query. */
export function scanEffort({ rows, cols }: { rows: number; cols: number }): number {
  return rows * (cols / 11 + 0.2) + 1500;
}
