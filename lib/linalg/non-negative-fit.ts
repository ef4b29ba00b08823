import { type Matrix, rowOf, zeros } from "../data/matrix.ts";

/** A vector at a smaller cosine to the residual than this cannot be told from one that is of no use. */
const LEAST_COSINE = 1e-10;
const WORST_CONDITION = 1e6;

/**
 * Non-negative least squares by the active-set method of Lawson and Hanson, for many small dense problems: the mix of
 * some vectors, with weights of at least 0, that comes nearest to a target. A fit can go on after vectors are added.
 */
export class NonNegativeFit {
  /** The target minus the mix. */
  readonly residual: Float64Array;
  /** The vectors with a positive weight, and those weights. */
  readonly support: number[] = [];
  readonly weights: number[] = [];
  private readonly target: Float64Array;
  /** The support's QR factors: orthonormal axes, and each vector's coordinates along the axes up to its own. */
  private readonly axes: Float64Array[] = [];
  private readonly coordinates: Float64Array[] = [];
  private readonly solution: Float64Array;

  constructor(private readonly size: number) {
    this.residual = new Float64Array(size);
    this.target = new Float64Array(size);
    this.solution = new Float64Array(size);
  }

  start(target: ArrayLike<number>): void {
    this.target.set(target);
    this.residual.set(target);
    this.support.length = 0;
    this.weights.length = 0;
  }

  /**
   * Fits with the rows of `vectors`, which may have grown since the last call but not changed. Returns whether the
   * residual's length came down to `tolerance`; if not, the fit is the best there is.
   */
  improve(vectors: Matrix, tolerance = 0): boolean {
    const { residual, support } = this;
    // In exact arithmetic the method ends by itself. The limit is for rounding that makes it go round in circles.
    for (let steps = 3 * vectors.rows + 10; ; steps--) {
      const length = Math.sqrt(dot(residual, residual));
      if (length <= tolerance) return true;
      const entering = steps > 0 && support.length < this.size ? this.mostUseful(vectors, length) : -1;
      if (entering < 0) return false;
      support.push(entering);
      this.weights.push(0);
      this.factor(vectors, support.length - 1);
      this.settleWeights(vectors);
    }
  }

  /**
   * Where the support spans the whole space and is well conditioned: the matrix that turns any vector into its weights
   * over the support. Otherwise null.
   */
  weighing(): Matrix | null {
    const { size, coordinates } = this;
    if (this.support.length < size) return null;
    const isThin = (column: Float64Array, at: number): boolean =>
      !(WORST_CONDITION * column[at] > Math.sqrt(dot(column, column)));
    if (coordinates.some(isThin)) return null;
    const inverse = zeros(size, size);
    for (let j = 0; j < size; j++) {
      for (let i = 0; i < size; i++) this.solution[i] = this.axes[i][j];
      this.substitute();
      for (let i = 0; i < size; i++) inverse.values[i * size + j] = this.solution[i];
    }
    return inverse;
  }

  private mostUseful({ rows, values }: Matrix, length: number): number {
    const { residual, size } = this;
    let best = -1;
    let steepest = LEAST_COSINE * length;
    for (let row = 0; row < rows; row++) {
      let along = 0;
      let squares = 0;
      for (let j = 0; j < size; j++) {
        const value = values[row * size + j];
        along += value * residual[j];
        squares += value * value;
      }
      if (along > 0 && along > steepest * Math.sqrt(squares)) {
        best = row;
        steepest = along / Math.sqrt(squares);
      }
    }
    return best;
  }

  /** Moves towards the unconstrained fit over the support, dropping each vector whose weight reaches 0 on the way. */
  private settleWeights(vectors: Matrix): void {
    const { support, weights, solution, residual } = this;
    for (;;) {
      residual.set(this.target);
      this.project(residual, support.length, solution);
      this.substitute();
      let step = 1;
      let leaving = -1;
      for (let at = 0; at < support.length; at++) {
        const share = solution[at] > 0 ? 2 : weights[at] / (weights[at] - solution[at]) || 0;
        if (share <= step) {
          step = share;
          leaving = at;
        }
      }
      for (let at = 0; at < support.length; at++)
        weights[at] = Math.max(0, (1 - step) * weights[at] + step * solution[at]);
      if (leaving < 0) return;
      support.splice(leaving, 1);
      weights.splice(leaving, 1);
      for (let at = leaving; at < support.length; at++) this.factor(vectors, at);
    }
  }

  /** Works out the axis and coordinates of the support's vector at `place`, given those before it. */
  private factor(vectors: Matrix, place: number): void {
    this.axes[place] ??= new Float64Array(this.size);
    this.coordinates[place] ??= new Float64Array(place + 1);
    const axis = this.axes[place];
    axis.set(rowOf(vectors, this.support[place]));
    this.project(axis, place, this.coordinates[place]);
    const length = Math.sqrt(dot(axis, axis));
    this.coordinates[place][place] = length;
    for (let j = 0; j < axis.length; j++) axis[j] /= length;
  }

  /** Takes the parts along the first `count` axes out of `vector`. The second pass removes what rounding left. */
  private project(vector: Float64Array, count: number, parts: Float64Array): void {
    for (let pass = 0; pass < 2; pass++) {
      for (let at = 0; at < count; at++) {
        const axis = this.axes[at];
        const part = dot(axis, vector);
        for (let j = 0; j < vector.length; j++) vector[j] -= part * axis[j];
        parts[at] = pass === 0 ? part : parts[at] + part;
      }
    }
  }

  /** Turns `solution` from coordinates along the axes into weights over the support. */
  private substitute(): void {
    const { solution, coordinates } = this;
    for (let at = this.support.length - 1; at >= 0; at--) {
      const column = coordinates[at];
      solution[at] /= column[at];
      for (let i = 0; i < at; i++) solution[i] -= column[i] * solution[at];
    }
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}
