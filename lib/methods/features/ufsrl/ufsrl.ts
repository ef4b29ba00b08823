// Minimises, over a non-negative d x d matrix A by which the columns rebuild each other,
//   |X - X A|^2 + alpha tr(A'X'L X A) + beta sum |row of A|^(1/2),
// where L is the Laplacian of the neighbour graph. With G = X'X and Q = X'(I + alpha L) X, the first two terms are
// tr G + <A, Q A - 2 G>.
import { sum } from "../../../base/summaries.ts";
import type { Work } from "../../../base/work.ts";
import { type Matrix, zeros } from "../../../data/matrix.ts";
import { innerProduct, squaredNorm, squaredRowNorms } from "../../../linalg/elementwise.ts";
import { columnGram } from "../../../linalg/product.ts";
import { sparseTimes } from "../../../linalg/sparse.ts";
import { neighborsWithin } from "../../../neighbors/search.ts";
import { searchSeconds } from "../../costs.ts";
import { number } from "../../params.ts";
import { defineSelector } from "../shared/define-selector.ts";
import { graphBytes, matrixBytes, productSeconds } from "../shared/estimates.ts";
import { identityPlus, laplacian, neighborGraph } from "../shared/graphs.ts";
import { rescaled } from "../shared/multiplicative.ts";
import { neighborCount, stopRule } from "../shared/settings.ts";
import { type SignedProducts, signedProducts } from "./products.ts";

const SMOOTHING = 1e-12;
/** A row of A shorter than this has been removed by the penalty. */
const LEAST_LIVE_SCORE = 1e-6;

/**
 * The paper's update needs X'X to be non-negative. We split it by sign, which changes nothing where it is and keeps
 * A non-negative where it is not. The run is cut short, not converged, so maxIter is part of the method.
 * The cost in section 4.7 is too low: a round multiplies matrices of columns x columns.
 */
export const ufsrl = defineSelector({
  id: "ufsrl",
  title: "Self-representation with local similarity",
  summary:
    "Without labels, keeps the few columns from which the others are rebuilt. It favours columns of large values.",
  citation:
    "R. Shang, J. Chang, L. Jiao, Y. Xue, Unsupervised feature selection based on self-representation sparse " +
    "regression and local similarity preserving, 2017",
  needs: "nothing",
  random: false,
  params: {
    alpha: number("The weight of keeping neighbours close.").default(1),
    betaRatio: number("The penalty on using a column, as a share of the mean sum of squares of a column.").default(1),
    beta: number("That penalty as an absolute value. It overrides betaRatio.").optional(),
    k: neighborCount(5),
    ...stopRule(30, 1e-5),
  },
  cost: "Per round, the cube of the columns; less on wide data without negative values. It holds columns x columns.",
  estimate(shape, { k, maxIter }) {
    const { rows, cols } = shape;
    // The shape does not tell whether Q has a negative part, so this lies midway between the two cases.
    const least = Math.min(2 * rows, cols);
    const round = productSeconds(cols, Math.sqrt(least * (least + cols)) + 80, cols);
    return {
      seconds: 3 * searchSeconds(shape) + productSeconds(cols, rows, cols) + (maxIter + 1) * round,
      bytes: matrixBytes(cols, cols, 9) + matrixBytes(rows, cols, 3) + graphBytes(rows, k),
    };
  },
  *select(x, params, run) {
    const graph = neighborGraph(yield* run.upTo(0.03, neighborsWithin(x, params.k)), x.rows);
    const smoothed = yield* sparseTimes(identityPlus(1, params.alpha, laplacian(graph)), x);
    const timesQ = yield* signedProducts(x, smoothed);
    const gram = yield* run.upTo(0.06, columnGram(x));
    const total = squaredNorm(x);
    const beta = params.beta ?? (params.betaRatio * total) / x.cols;

    const mixing = zeros(x.cols, x.cols);
    mixing.values.fill(1);
    let products = yield* timesQ(mixing);
    let penalties: Float64Array = new Float64Array(x.cols).fill(beta);
    yield* run.iterate(params, function* () {
      yield* updateInPlace(mixing, products, gram, penalties);
      const roots = squaredRowNorms(mixing).map((square) => Math.sqrt(Math.sqrt(square + SMOOTHING)));
      penalties = roots.map((root) => beta / (4 * root * root * root));
      products = yield* timesQ(mixing);
      const { positive, negative } = products;
      const quadratic = innerProduct(mixing, positive) - (negative ? innerProduct(mixing, negative) : 0);
      return total + quadratic - 2 * innerProduct(mixing, gram) + beta * sum(roots);
    });

    const scores = squaredRowNorms(mixing).map(Math.sqrt);
    const columnsUsed = scores.filter((score) => score >= LEAST_LIVE_SCORE).length;
    if (columnsUsed === 0 && total > 0) {
      run.notice({
        kind: "arbitrary-choice",
        level: "warning",
        text: "The penalty left no column in use, so the ranking reflects only their sizes. Lower betaRatio or beta.",
      });
    }
    return { scores, figures: { columnsUsed, beta } };
  },
});

function* updateInPlace(mixing: Matrix, products: SignedProducts, gram: Matrix, penalties: Float64Array): Work<void> {
  for (let row = 0; row < mixing.rows; row++) {
    updateRow(mixing, row, products, gram.values, penalties[row]);
    if (row % 256 === 0) yield row / mixing.rows;
  }
}

function updateRow(
  { cols, values }: Matrix,
  row: number,
  products: SignedProducts,
  gram: Float64Array,
  penalty: number,
): void {
  const positive = products.positive.values;
  const negative = products.negative?.values;
  for (let at = row * cols, end = at + cols; at < end; at++) {
    const pull = (negative ? negative[at] : 0) + Math.max(gram[at], 0);
    values[at] = rescaled(values[at], pull, positive[at] + penalty * values[at] + Math.max(-gram[at], 0));
  }
}
