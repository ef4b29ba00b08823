import type { Arena } from "../kernels/heap.ts";
import { neighborKernels } from "../kernels/neighbor-search.ts";
import type { ResidentPoints } from "./resident-points.ts";

/** Where the farthest row is put. No squared distance between two rounded rows then overflows 31 bits. */
const INTEGER_RADIUS = 20_000;

export const SCAN_QUERY_GROUP = 4;

interface Quantized {
  values: number;
  halves: number;
  error: number;
}

/** Compares every query with every point on 16-bit integers; what it lets through is ranked in float64. */
export class BlockedScan {
  private readonly rounded: Quantized;
  private readonly roundedQueries: Quantized;
  private readonly slack: number;
  private readonly scratch: number;
  private readonly limits: number;
  /** Set once every row has a shortlist of its own. */
  private ownShortlists = 0;

  /** `farthest` is the largest distance of a point or a query from the points' centre. */
  constructor(
    arena: Arena,
    private readonly points: ResidentPoints,
    queries: { values: number; rows: number },
    farthest: number,
  ) {
    const factor = INTEGER_RADIUS / farthest;
    const quantize = (values: number, rows: number, group: number): Quantized => {
      const padded = group * Math.ceil(rows / group);
      const out = arena.zeroed(4 * padded * Math.ceil(points.cols / 2));
      const halves = arena.zeroed(4 * padded);
      return { values: out, halves, error: neighborKernels().quantize(values, rows, group, factor, out, halves) };
    };
    points.bind();
    this.rounded = quantize(points.values, points.rows, 8);
    this.roundedQueries = quantize(queries.values, queries.rows, SCAN_QUERY_GROUP);
    // Halving the squared lengths loses up to 2 of a squared distance, so under 1.5 of a distance.
    this.slack = 2.001 * (this.rounded.error + this.roundedQueries.error + 1.5);
    this.scratch = arena.reserve(128);
    this.limits = arena.zeroed(4 * (queries.rows + 8));
  }

  /** Roughly the processor cycles for one query. */
  static effort({ rows, cols }: ResidentPoints): number {
    return rows * (cols / 11 + 0.2) + 1500;
  }

  /** From now on each pair is compared once, for both its rows. All the points must then be queried, in order. */
  compareEachPairOnce(arena: Arena, k: number): void {
    this.ownShortlists = arena.reserve(this.points.rows * neighborKernels().shortlistBytes(k));
    this.bind(this.ownShortlists);
    neighborKernels().openLists(0, this.points.rows, this.slack);
  }

  /** Answers a range of the bound queries, which starts at a multiple of the group. Returns the effort. */
  search(first: number, end: number, shortlists: number): number {
    this.bind(this.ownShortlists || shortlists);
    neighborKernels().scanAll(first, end, this.slack, this.scratch);
    return (end - first) * BlockedScan.effort(this.points);
  }

  private bind(shortlists: number): void {
    const { points, rounded, roundedQueries: queries } = this;
    points.bind();
    neighborKernels().bindQuantized(rounded.values, rounded.halves, points.rows, queries.values, queries.halves);
    neighborKernels().bindScan(this.limits, shortlists, this.ownShortlists !== 0);
  }
}
