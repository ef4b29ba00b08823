import { Arena } from "../kernels/heap.ts";
import { neighborKernels } from "../kernels/neighbor-search.ts";
import type { ResidentPoints } from "./resident-points.ts";

const BLOCK_ROWS = 16;
const LEAF_ROWS = 32;
/** Boxes bound only the leading columns, which after rotation hold most of the spread. */
const ROTATED_BOX_COLS = 12;
const MOST_BOX_COLS = 128;
const MOST_ROTATED_COLS = 96;
const AXES_SAMPLE = 400;
/** Where the farthest row is put: in the middle of the range that float32 can square. */
const FLOAT32_RADIUS = 2 ** 40;

/** A k-d tree in kernel memory. It prunes in float32; what it lets through is ranked in float64. */
export class KdTree {
  private readonly scale: number;
  private readonly axes: number = 0;
  private readonly boxCols: number;
  private readonly coordinates: number;
  private readonly blocks: number;
  private readonly rowAtPlace: number;
  private readonly nodes: number;
  private readonly scratch: number;

  constructor(
    arena: Arena,
    private readonly points: ResidentPoints,
    expectedQueries: number,
  ) {
    const kernels = neighborKernels();
    const { rows, cols } = points;
    const width = 4 * Math.ceil(cols / 4);
    const blockCount = Math.ceil(rows / BLOCK_ROWS);
    const rotate = cols > 2 && cols <= MOST_ROTATED_COLS && Math.min(rows, expectedQueries) >= 12 * cols;
    using temporary = new Arena();
    this.scale = FLOAT32_RADIUS / (points.extent.farthest || 1);
    if (rotate) {
      this.axes = arena.zeroed(8 * cols * width);
      points.bind(this.scale);
      kernels.findAxes(rows, Math.ceil(rows / AXES_SAMPLE), this.axes, temporary.zeroed(8 * (2 * cols + 1) * width));
    }
    this.boxCols = Math.min(cols, rotate ? ROTATED_BOX_COLS : MOST_BOX_COLS);
    this.coordinates = arena.reserve(4 * rows * width);
    this.blocks = arena.reserve(4 * blockCount * BLOCK_ROWS * cols);
    this.rowAtPlace = arena.reserve(4 * blockCount * BLOCK_ROWS);
    this.nodes = arena.reserve(blockCount * kernels.nodeBytes(this.boxCols));
    this.scratch = arena.reserve(kernels.searchScratchBytes(cols));
    const ranks = temporary.reserve(8 * rows);
    this.bind();
    for (let first = 0; first < rows; first += 1024) {
      kernels.projectRows(points.values, first, Math.min(rows, first + 1024), this.coordinates, this.scratch);
    }
    kernels.buildTree(rows, LEAF_ROWS, ranks);
  }

  /** Answers a range of the bound queries, and returns roughly how many processor cycles that took. */
  search(first: number, end: number, shortlist: number): number {
    this.bind();
    return neighborKernels().searchTree(first, end, shortlist, this.scratch);
  }

  /** Writes the rows within a squared radius of the row at `centre` to `out`, and returns their number. */
  searchRange(centre: number, squaredRadius: number, out: number): number {
    this.bind();
    return neighborKernels().searchRange(centre, squaredRadius, out, this.scratch);
  }

  private bind(): void {
    this.points.bind(this.scale, this.axes);
    neighborKernels().bindTree(this.coordinates, this.blocks, this.rowAtPlace, this.nodes, this.boxCols);
  }
}
