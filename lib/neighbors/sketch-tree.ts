// For wide rows that lie near a few directions, as images and embeddings do. See assembly/neighbors/sketch.ts.
import type { Work } from "../base/work.ts";
import { Arena, heap } from "../kernels/heap.ts";
import { neighborKernels } from "../kernels/neighbor-search.ts";
import { buildTree, ROTATED_BOX_COLS } from "./kd-tree.ts";
import type { ResidentPoints, ResidentRows } from "./resident-points.ts";
import { type RoundedRows, type Rounding, slackBetween } from "./rounded-rows.ts";
import type { SearchIndex } from "./search-index.ts";

/** Rows that the axes have not seen, to judge them by. */
const TRIAL_ROWS = 32;
/** With less of the spread along the axes, the bound rules out next to nothing. */
const LEAST_CAPTURED = 0.45;
/** Covers the sketches' float32, and the up to 1 that a squared length has lost. */
const SKETCH_SLACK = 3;
const PRODUCTS_PER_PAUSE = 5e7;

/** More and finer axes cost every row more, and spare each query more. */
const PLANS = [
  { rowsBelow: 3000, count: 48, sample: 160, rounds: 1 },
  { rowsBelow: 12_000, count: 64, sample: 512, rounds: 2 },
  { rowsBelow: Number.POSITIVE_INFINITY, count: 96, sample: 1536, rounds: 2 },
];

interface Axes {
  values: number;
  count: number;
  stride: number;
  stretch: number;
}

function planFor(
  { rows, cols }: ResidentPoints,
  queries: ResidentRows,
): { count: number; sample: number; rounds: number } {
  const fewest = Math.min(rows, queries.rows);
  const { count, sample, rounds } = PLANS.find(({ rowsBelow }) => fewest < rowsBelow) ?? PLANS[0];
  return { count: Math.min(count, 8 * Math.ceil(cols / 24) + 8), sample, rounds };
}

/** A tree of sketches. Null, at little cost, where the axes hold too little of the spread and it is not `forced`. */
export function* sketchTree(
  arena: Arena,
  points: ResidentPoints,
  queries: ResidentRows,
  rounding: Rounding,
  forced = false,
): Work<SearchIndex | null> {
  const { axes, captured } = yield* findAxes(arena, points, queries, rounding);
  if (!forced && !(captured >= LEAST_CAPTURED)) return null;
  const { count, stride } = axes;
  const rounded = rounding.round(arena, points, 1, stride / 4);
  const coordinates = yield* sketch(arena, rounded, points.rows, axes);
  const own = queries.values === points.values;
  const asking = own ? rounded : rounding.round(arena, queries, 1, stride / 4);
  const sketches = own ? coordinates : yield* sketch(arena, asking, queries.rows, axes);
  const slack = slackBetween(rounded, asking) + SKETCH_SLACK;
  const shape = { coordinates, rows: points.rows, dims: count, boxCols: Math.min(count, ROTATED_BOX_COLS) };
  return {
    strategy: "sketch",
    bindings: {
      ...buildTree(arena, points.bindings(1, 0, count), shape),
      bindSketch: [stride, rounded.values, rounded.halves, asking.values, asking.halves, sketches, slack],
    },
  };
}

function* findAxes(
  arena: Arena,
  points: ResidentPoints,
  queries: ResidentRows,
  rounding: Rounding,
): Work<{ axes: Axes; captured: number }> {
  const kernels = neighborKernels();
  const { count, sample: rows, rounds } = planFor(points, queries);
  const stride = 16 * Math.ceil(points.cols / 8);
  const values = arena.reserve(count * stride);
  using temporary = new Arena();
  const sample = rounding.round(temporary, spreadSample(temporary, points, rows + TRIAL_ROWS), 1, stride / 4);
  const learnt = sample.values + TRIAL_ROWS * stride;
  const scratch = temporary.reserve(kernels.axesScratchBytes(count, stride));
  kernels.seedAxes(learnt, count, stride, values, scratch);
  for (let round = 0; round < rounds; round++) {
    yield 0;
    kernels.improveAxes(learnt, rows, count, stride, values, scratch);
  }
  const axes = { values, count, stride, stretch: kernels.stretchOfAxes(values, count, stride, scratch) };
  const trial = yield* sketch(temporary, sample, TRIAL_ROWS, axes);
  return { axes, captured: capturedShare(heap().f32.subarray(trial / 4, trial / 4 + TRIAL_ROWS * count), count) };
}

/** Steps of the golden ratio, so that any run of the sample is spread over all rows, however they are sorted. */
function spreadSample(arena: Arena, { values, rows, cols }: ResidentPoints, count: number): ResidentRows {
  const sample = arena.reserve(8 * count * cols);
  for (let i = 0; i < count; i++) {
    const from = values + 8 * cols * Math.floor(((i * 0.6180339887498949) % 1) * rows);
    heap().bytes.copyWithin(sample + 8 * cols * i, from, from + 8 * cols);
  }
  return { values: sample, rows: count };
}

function* sketch(arena: Arena, { values, halves }: RoundedRows, rows: number, axes: Axes): Work<number> {
  const { count, stride, stretch } = axes;
  const out = arena.reserve(4 * rows * count);
  const batch = Math.ceil(PRODUCTS_PER_PAUSE / (count * stride));
  for (let first = 0; first < rows; first += batch) {
    yield 0;
    const end = Math.min(rows, first + batch);
    neighborKernels().sketchRows(values, halves, first, end, axes.values, count, stride, stretch, out);
  }
  return out;
}

/** The share of the rows' spread that lies along the axes. */
function capturedShare(sketches: Float32Array, count: number): number {
  const rest = neighborKernels().restPlace();
  let along = 0;
  let across = 0;
  for (let at = count; at < sketches.length; at++) {
    if (at % count === rest) across += 2 * sketches[at] ** 2;
    else along += (sketches[at] - sketches[at - count]) ** 2;
  }
  return along / (along + across);
}
