// The weights of nagfs: gradient steps with hard thresholding, while the price of a column shrinks to its target.
import type { Work } from "../../../base/work.ts";
import { columnVariances } from "../../../data/column-statistics.ts";
import { type Matrix, zeros } from "../../../data/matrix.ts";
import { centreColumns } from "../../../linalg/columns.ts";
import {
  add,
  innerProduct,
  largestMagnitude,
  squaredNorm,
  squaredRowNorms,
  subtract,
} from "../../../linalg/elementwise.ts";
import { overflowError } from "../../../linalg/failures.ts";
import { transposeTimes } from "../../../linalg/product.ts";
import {
  countNonZeroRows,
  dropShortRows,
  keepRows,
  type LinearFit,
  leastSquares,
  longestRows,
} from "../shared/least-squares.ts";

const SETTLED = 1e-8;

interface Settings {
  lambda: number;
  rho: number;
  polish: number;
  /** The most rows that may be non-zero. The price stays where it is while that many are. */
  limit?: number;
  /** The largest eigenvalue of X'X. */
  curvature: number;
}

/** Losses, gradients and curvatures here are those of |X W - Y|^2 / 2, which is half the paper's fit term. */
export class ThresholdPath {
  private constructor(
    private readonly x: Matrix,
    private readonly settings: Settings,
    private readonly firstCurvature: number,
    private level: number,
    public weights: Matrix,
  ) {}

  /** From zero weights, at the price that the best single column is just worth. */
  static *start(x: Matrix, indicators: Matrix, settings: Settings): Work<ThresholdPath> {
    const squares = columnVariances(x).map((variance) => variance * x.rows);
    const moments = squaredRowNorms(yield* transposeTimes(x, indicators));
    const best = largestMagnitude(squares.map((square, j) => (square > 0 ? moments[j] / square : 0)));
    if (!Number.isFinite(best)) throw overflowError();
    const level = Math.max(settings.lambda, best);
    return new ThresholdPath(x, settings, largestMagnitude(squares), level, zeros(x.cols, indicators.cols));
  }

  /** Fits the weights to the centred indicators, going on from the last weights and price. */
  *follow(indicators: Matrix): Work<void> {
    const { lambda, rho, polish, limit = Number.POSITIVE_INFINITY } = this.settings;
    const fitAt = yield* leastSquares(this.x, centreColumns(indicators));
    let fit = yield* fitAt(this.weights);
    let curvature = this.firstCurvature;
    for (let steps = 1, polished = 0; ; steps++) {
      const last = fit.weights;
      ({ fit, curvature } = yield* this.step(fit, fitAt, curvature / 2));
      this.weights = fit.weights;
      if (this.level > lambda && countNonZeroRows(fit.weights) < limit) this.level = Math.max(rho * this.level, lambda);
      else if (++polished >= polish || squaredNorm(subtract(fit.weights, last)) <= SETTLED * squaredNorm(fit.weights))
        return;
      yield steps / (steps + 40);
    }
  }

  /** Doubles the curvature until it bounds the loss at the new weights, as that of the whole data always does. */
  private *step(
    from: LinearFit,
    fitAt: (weights: Matrix) => Work<LinearFit>,
    firstTry: number,
  ): Work<{ fit: LinearFit; curvature: number }> {
    const { limit } = this.settings;
    const highest = 1.01 * this.settings.curvature;
    for (let curvature = firstTry; ; curvature = Math.min(2 * curvature, highest)) {
      const passing = dropShortRows(add(from.weights, from.gradient, -1 / curvature), this.level / curvature);
      const fit = yield* fitAt(limit === undefined ? passing : keepRows(passing, longestRows(passing, limit)));
      const move = subtract(fit.weights, from.weights);
      const bound = from.loss + innerProduct(from.gradient, move) + (curvature / 2) * squaredNorm(move);
      if (fit.loss <= bound || !(curvature > 0 && curvature < highest)) return { fit, curvature };
    }
  }
}
