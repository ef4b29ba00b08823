import type { Arena } from "../kernels/heap.ts";
import { bind, neighborKernels } from "../kernels/neighbor-search.ts";
import type { ResidentPoints, ResidentRows } from "./resident-points.ts";

/** Where the farthest row is put. No squared distance between two rounded rows then overflows 31 bits. */
const INTEGER_RADIUS = 20_000;

/** Rows as 16-bit integers, with minus half their squared lengths and the farthest that rounding moved one. */
export interface RoundedRows {
  values: number;
  halves: number;
  error: number;
}

/** `farthest` is the largest distance of a point or a query from the points' centre. */
export class Rounding {
  readonly factor: number;

  constructor(
    private readonly points: ResidentPoints,
    farthest: number,
  ) {
    this.factor = INTEGER_RADIUS / farthest;
  }

  /** `group` rows lie together, pair of columns by pair, and each is padded to `pairs` of them. */
  round(arena: Arena, { values, rows }: ResidentRows, group: number, pairs: number): RoundedRows {
    const padded = group * Math.ceil(rows / group);
    const out = arena.zeroed(4 * padded * pairs);
    const halves = arena.zeroed(4 * padded);
    bind(this.points.bindings());
    return {
      values: out,
      halves,
      error: neighborKernels().quantize(values, rows, group, pairs, this.factor, out, halves),
    };
  }
}

/** Twice the most by which a distance between such rows can be off. */
export function slackBetween(points: RoundedRows, queries: RoundedRows): number {
  // Halving the squared lengths loses up to 2 of a squared distance, so under 1.5 of a distance.
  return 2.001 * (points.error + queries.error + 1.5);
}
