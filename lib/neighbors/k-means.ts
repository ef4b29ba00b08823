import { sequence } from "../base/indices.ts";
import { type Work, within } from "../base/work.ts";
import { type Matrix, pickRows } from "../data/matrix.ts";
import { exactScanKernels, PANEL_ROWS } from "../kernels/exact-scan.ts";
import { Arena, float64At, heap, int32At } from "../kernels/heap.ts";
import { neighborsOf } from "./search.ts";

export interface Clustering {
  /** One row per starting mean. A cluster that ended empty keeps its last mean. */
  means: Matrix;
  /** The cluster of each row. */
  clusterOf: Int32Array;
  /** Rows x means for every pass, the last, unchanged one included. */
  distances: number;
}

export interface KMeansOptions {
  weights?: Float64Array;
  /** The most times that the rows are assigned and the means moved. */
  maxPasses?: number;
}

/** From this many means on, a search among them is quicker than comparing a row with each. */
const MEANS_WORTH_SEARCHING = 160;
const CELLS_PER_PAUSE = 4e6;

/** Lloyd's k-means from the given means, until no row changes cluster. Equal distances go to the lower mean. */
export function* kMeans(points: Matrix, start: Matrix, options: KMeansOptions = {}): Work<Clustering> {
  const { maxPasses = 1000 } = options;
  using arena = new Arena();
  const lloyd = new Lloyd(arena, points, start, options.weights);
  let passes = 0;
  while (passes < maxPasses) {
    const progress = Math.max(passes / maxPasses, passes / (passes + 10));
    const changed = yield* within(progress, progress, lloyd.assign(passes === 0));
    passes++;
    if (changed === 0) break;
    lloyd.moveMeans();
  }
  return { means: lloyd.readMeans(), clusterOf: lloyd.readClusters(), distances: passes * points.rows * start.rows };
}

/** The state of one run, in kernel memory. */
class Lloyd {
  private readonly bind: () => void;
  private readonly meanCount: number;
  private readonly means: number;
  private readonly clusterOf: number;
  private readonly doubtful: number;
  private readonly scratch: number;
  private room: Float64Array | undefined;

  constructor(
    arena: Arena,
    private readonly points: Matrix,
    start: Matrix,
    rowWeights?: Float64Array,
  ) {
    const { rows, cols } = points;
    const values = arena.copy(points.values);
    const weights = rowWeights ? arena.copy(rowWeights) : 0;
    const bounds = arena.reserve(16 * rows);
    const panels = arena.reserve(8 * (start.rows + PANEL_ROWS) * cols);
    const moves = arena.reserve(8 * start.rows);
    const touched = arena.zeroed(4 * start.rows);
    this.meanCount = start.rows;
    this.means = arena.copy(start.values);
    this.clusterOf = arena.reserve(4 * rows);
    this.doubtful = arena.copy(sequence(rows));
    this.scratch = arena.reserve(8 * (start.rows * (cols + 1) + PANEL_ROWS));
    heap().i32.fill(-1, this.clusterOf / 4, this.clusterOf / 4 + rows);
    this.bind = () => {
      exactScanKernels().bindRows(values, weights, cols, this.clusterOf, bounds);
      exactScanKernels().bindMeans(start.rows, this.means, panels, moves, touched);
    };
  }

  /** Gives every row its nearest mean, and returns how many changed. */
  *assign(firstPass: boolean): Work<number> {
    const kernels = exactScanKernels();
    this.bind();
    const count = firstPass ? this.points.rows : kernels.listDoubtful(this.points.rows, this.doubtful);
    if (this.meanCount >= MEANS_WORTH_SEARCHING && count >= MEANS_WORTH_SEARCHING)
      return yield* this.assignBySearch(count);
    kernels.layOutMeans();
    const batch = Math.ceil(CELLS_PER_PAUSE / ((this.meanCount + PANEL_ROWS) * this.points.cols));
    let changed = 0;
    for (let first = 0; first < count; first += batch) {
      changed += kernels.assignListed(this.doubtful, first, Math.min(count, first + batch), this.scratch);
      yield first / count;
      this.bind();
    }
    return changed;
  }

  private *assignBySearch(count: number): Work<number> {
    const doubtful = int32At(this.doubtful, count).slice();
    this.room ??= new Float64Array(this.points.values.length);
    const queries = pickRows(this.points, doubtful, this.room);
    const { rows, squaredDistances } = yield* neighborsOf(queries, this.readMeans(), 2);
    const { place } = exactScanKernels();
    this.bind();
    let changed = 0;
    for (let i = 0; i < count; i++) {
      changed += place(doubtful[i], rows[2 * i], squaredDistances[2 * i], squaredDistances[2 * i + 1]);
    }
    return changed;
  }

  moveMeans(): void {
    this.bind();
    exactScanKernels().moveMeans(this.points.rows, this.scratch);
  }

  readMeans(): Matrix {
    const { cols } = this.points;
    return { rows: this.meanCount, cols, values: float64At(this.means, this.meanCount * cols).slice() };
  }

  readClusters(): Int32Array {
    return int32At(this.clusterOf, this.points.rows).slice();
  }
}
