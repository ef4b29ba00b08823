import type { Matrix } from "../data/matrix.ts";
import { Arena, float64At } from "../kernels/heap.ts";
import { type Bindings, bind, neighborKernels } from "../kernels/neighbor-search.ts";

const CENTRE_SAMPLE = 63;

/** How far rows lie from the centre. */
export interface Extent {
  farthest: number;
  typical: number;
}

/** Rows in kernel memory. */
export interface ResidentRows {
  values: number;
  rows: number;
}

/** Points copied into kernel memory, with the centre that approximate distances are taken about. */
export class ResidentPoints {
  readonly rows: number;
  readonly cols: number;
  readonly values: number;
  readonly extent: Extent;
  private readonly keys: number;
  private readonly centre: number;

  constructor(arena: Arena, points: Matrix, keys?: Int32Array) {
    this.rows = points.rows;
    this.cols = points.cols;
    this.values = arena.copy(points.values);
    this.keys = keys ? arena.copy(keys) : 0;
    this.centre = arena.copy(sampleMedians(points));
    this.extent = this.extentOf(this.values, this.rows);
  }

  /** Whether squares of these coordinates stay clear of float64's own overflow and underflow. */
  get ordinary(): boolean {
    return this.extent.farthest < 1e140 && !(this.extent.farthest > 0 && this.extent.farthest < 1e-140);
  }

  /** What makes these the points that the kernels work on. */
  bindings(scale = 1, axes = 0, dims = this.cols): Bindings {
    return { bindPoints: [this.values, this.cols, this.keys], bindFrame: [this.centre, scale, axes, dims] };
  }

  extentOf(values: number, rows: number): Extent {
    using arena = new Arena();
    const out = arena.reserve(8 * rows);
    bind(this.bindings());
    neighborKernels().distancesFromCentre(values, rows, out);
    const distances = float64At(out, rows);
    let farthest = 0;
    for (let row = 0; row < rows; row++) farthest = Math.max(farthest, distances[row]);
    return { farthest, typical: sampleMedians({ rows, cols: 1, values: distances })[0] };
  }
}

/** Medians, not means: rounding errors grow with the distance from the centre, and one outlier would move a mean. */
function sampleMedians({ rows, cols, values }: Matrix): Float64Array {
  const sample = new Float64Array(Math.min(rows, cols > 64 ? 15 : CENTRE_SAMPLE));
  return new Float64Array(cols).map((_, j) => {
    for (let i = 0; i < sample.length; i++) sample[i] = values[Math.floor((i * rows) / sample.length) * cols + j];
    return sample.sort()[sample.length >> 1];
  });
}
