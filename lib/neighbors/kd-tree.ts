import { Arena } from "../kernels/heap.ts";
import { type Bindings, bind, neighborKernels } from "../kernels/neighbor-search.ts";
import type { ResidentPoints } from "./resident-points.ts";
import type { SearchIndex } from "./search-index.ts";

const BLOCK_ROWS = 16;
const LEAF_ROWS = 32;
/** Boxes bound only the leading columns, which after rotation hold most of the spread. */
export const ROTATED_BOX_COLS = 12;
const MOST_BOX_COLS = 128;
export const MOST_ROTATED_COLS = 96;
const AXES_SAMPLE = 400;
/** Where the farthest row is put: in the middle of the range that float32 can square. */
const FLOAT32_RADIUS = 2 ** 40;

/** A k-d tree. It prunes in float32; what it lets through is ranked in float64. */
export function kdTree(arena: Arena, points: ResidentPoints, expectedQueries: number): SearchIndex {
  const kernels = neighborKernels();
  const { rows, cols } = points;
  const width = 4 * Math.ceil(cols / 4);
  const rotate = cols > 2 && cols <= MOST_ROTATED_COLS && Math.min(rows, expectedQueries) >= 12 * cols;
  using temporary = new Arena();
  const scale = FLOAT32_RADIUS / (points.extent.farthest || 1);
  const axes = rotate ? arena.zeroed(8 * cols * width) : 0;
  const frame = points.bindings(scale, axes);
  bind(frame);
  if (rotate) kernels.findAxes(rows, Math.ceil(rows / AXES_SAMPLE), axes, temporary.zeroed(8 * (2 * cols + 1) * width));
  const coordinates = arena.reserve(4 * rows * width);
  const scratch = temporary.reserve(8 * cols);
  for (let first = 0; first < rows; first += 1024) {
    kernels.projectRows(points.values, first, Math.min(rows, first + 1024), coordinates, scratch);
  }
  const boxCols = Math.min(cols, rotate ? ROTATED_BOX_COLS : MOST_BOX_COLS);
  return { strategy: "tree", bindings: buildTree(arena, frame, { coordinates, rows, dims: cols, boxCols }) };
}

/** Builds a tree over float32 coordinates, and adds it to the bindings of their frame. */
export function buildTree(
  arena: Arena,
  frame: Bindings,
  { coordinates, rows, dims, boxCols }: { coordinates: number; rows: number; dims: number; boxCols: number },
): Bindings {
  const blockCount = Math.ceil(rows / BLOCK_ROWS);
  const blocks = arena.reserve(4 * blockCount * BLOCK_ROWS * dims);
  const rowAtPlace = arena.reserve(4 * blockCount * BLOCK_ROWS);
  const nodes = arena.reserve(blockCount * neighborKernels().nodeBytes(boxCols));
  const bindings: Bindings = { ...frame, bindTree: [coordinates, blocks, rowAtPlace, nodes, boxCols] };
  using temporary = new Arena();
  bind(bindings);
  neighborKernels().buildTree(rows, LEAF_ROWS, temporary.reserve(8 * rows));
  return bindings;
}

/** Roughly the processor cycles to copy the points and build a tree. */
export function buildEffort({ rows, cols }: { rows: number; cols: number }): number {
  return rows * (250 + 12 * cols);
}
