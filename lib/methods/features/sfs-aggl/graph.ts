// The dense graph S of sfs-aggl, whose row i rebuilds the prediction for row i from those for the other rows.
import { exp } from "../../../base/portable-math.ts";
import { sum } from "../../../base/summaries.ts";
import { type Work, within } from "../../../base/work.ts";
import { columnOf, type Matrix, rowOf, rowRange, zeros } from "../../../data/matrix.ts";
import { add, asColumn, columnRange, joinColumns, scale, squaredRowNorms } from "../../../linalg/elementwise.ts";
import { multiply, timesTranspose, transposeTimes } from "../../../linalg/product.ts";
import { bandsOf, squaredDistanceMatrix } from "../shared/graphs.ts";
import { rescaled } from "../shared/multiplicative.ts";

const LARGEST_EXPONENT = 50;

type Settings = Record<"alpha" | "beta" | "lambda" | "sigmaScale", number>;

/** What the graph makes of the predictions P and the soft labels F. */
interface Spread {
  /** S P */
  rebuilt: Matrix;
  /** S'S P */
  rebuiltAndBack: Matrix;
  /** (S + S') P */
  predictions: Matrix;
  /** (S + S') F */
  labels: Matrix;
  /** The row sums of S + S'. */
  degrees: Float64Array;
}

export class RebuildingGraph {
  private constructor(
    readonly edges: Matrix,
    /** lambda e_ij, where e_ij = exp(|x_i - x_j|^2 / sigma^2) */
    private readonly costs: Matrix,
    private readonly settings: Settings,
  ) {}

  /** Each row starts with edges in proportion to 1 / e_ij, and none to itself. */
  static *start(x: Matrix, settings: Settings): Work<RebuildingGraph> {
    const size = x.rows;
    const costs = yield* within(0, 0.7, squaredDistanceMatrix(x));
    const meanSquare = sum(costs.values) / (size * (size - 1));
    const edges = zeros(size, size);
    for (let row = 0; row < size; row++) {
      const growth = rowOf(costs, row).map((squared) =>
        exp(Math.min(squared / meanSquare / settings.sigmaScale, LARGEST_EXPONENT)),
      );
      const closeness = growth.map((cost, other) => (other === row ? 0 : 1 / cost));
      rowOf(edges, row).set(scale(asColumn(closeness), 1 / sum(closeness)).values);
      rowOf(costs, row).set(scale(asColumn(growth), settings.lambda).values);
      if (row % 32 === 0) yield 0.7 + (0.3 * row) / size;
    }
    return new RebuildingGraph(edges, costs, settings);
  }

  /** Two products in all, since each has to read the whole graph. */
  *spread(predicted: Matrix, softLabels: Matrix): Work<Spread> {
    const { rows, cols: classes } = predicted;
    const together = joinColumns(joinColumns(predicted, softLabels), asColumn(new Float64Array(rows).fill(1)));
    const forth = yield* multiply(this.edges, together);
    const rebuilt = columnRange(forth, 0, classes);
    const back = yield* transposeTimes(this.edges, joinColumns(together, rebuilt));
    const bothWays = add(forth, columnRange(back, 0, together.cols));
    return {
      rebuilt,
      rebuiltAndBack: columnRange(back, together.cols),
      predictions: columnRange(bothWays, 0, classes),
      labels: columnRange(bothWays, classes, 2 * classes),
      degrees: columnOf(bothWays, 2 * classes),
    };
  }

  /** One multiplicative step. Returns the new sum of lambda e_ij s_ij. */
  *update(predicted: Matrix, softLabels: Matrix): Work<number> {
    const { alpha, beta } = this.settings;
    const together = joinColumns(predicted, softLabels);
    const labelSquares = squaredRowNorms(softLabels).map((square) => alpha * square);
    let distanceCost = 0;
    for (const { start, end } of bandsOf(predicted.rows)) {
      const band = (matrix: Matrix): Matrix => rowRange(matrix, start, end);
      const rebuilt = yield* multiply(band(this.edges), predicted);
      const pull = yield* timesTranspose(scale(band(predicted), 2 * beta), predicted);
      // 2 beta S P P', and the cross term of alpha |f_i - f_j|^2
      const factors = joinColumns(scale(rebuilt, 2 * beta), scale(band(softLabels), -2 * alpha));
      distanceCost += this.updateBand(start, pull, yield* timesTranspose(factors, together), labelSquares);
    }
    return distanceCost;
  }

  private updateBand(start: number, pull: Matrix, crossTerms: Matrix, labelSquares: Float64Array): number {
    const { rows, cols, values: pulls } = pull;
    const crosses = crossTerms.values;
    const edges = this.edges.values.subarray(start * cols);
    const costs = this.costs.values.subarray(start * cols);
    let distanceCost = 0;
    for (let i = 0, at = 0; i < rows; i++) {
      const own = labelSquares[start + i];
      for (let j = 0; j < cols; j++, at++) {
        const push = crosses[at] + own + labelSquares[j];
        edges[at] = rescaled(edges[at], pulls[at], Math.max(push, 0) + costs[at]);
        distanceCost += edges[at] * costs[at];
      }
    }
    return distanceCost;
  }
}
