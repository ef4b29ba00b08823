// B is a basis among the columns of X, and L the Laplacian of a neighbour graph on the columns. It minimises, over
// non-negative codes G, a selection U with `keep` columns and a decoder V,
//   |X - B G|^2 + alpha tr(B G L G'B') + |B - B G U V|^2 + beta sum |row of U| + gamma (|V 1|^2 - |V|^2).
// G is held transposed, so that it has a row for each column of X, as U has.
import { DataError } from "../../base/errors.ts";
import { orderBy } from "../../base/indices.ts";
import { sum } from "../../base/summaries.ts";
import type { Work } from "../../base/work.ts";
import { columnStatistics, columnVariances } from "../../data/column-statistics.ts";
import { type Dataset, featureTitle } from "../../data/dataset.ts";
import { type Matrix, mapCells, pickColumns, zeros } from "../../data/matrix.ts";
import {
  add,
  asColumn,
  innerProduct,
  largestMagnitude,
  rowNorms,
  rowSums,
  scaleRows,
  squaredNorm,
  transpose,
} from "../../linalg/elementwise.ts";
import { independentColumns } from "../../linalg/independent-columns.ts";
import { columnGram, multiply, rowGram, timesTranspose, transposeTimes } from "../../linalg/product.ts";
import { mapEntries, sparseRowSums, sparseTimes } from "../../linalg/sparse.ts";
import { neighborsWithin } from "../../neighbors/search.ts";
import { pairSeconds, searchSeconds } from "../costs.ts";
import type { ParamsOf } from "../define.ts";
import { choice, number, wholeNumber } from "../params.ts";
import { columnsToKeep, defineSelector } from "./shared/define-selector.ts";
import { graphBytes, matrixBytes, productSeconds } from "./shared/estimates.ts";
import { heatWeights, neighborGraph } from "./shared/graphs.ts";
import { rootStep } from "./shared/multiplicative.ts";
import { reweight } from "./shared/ridge.ts";
import type { SelectorRun } from "./shared/selector-run.ts";
import { stopRule } from "./shared/settings.ts";

const params = {
  alpha: number("The weight of rebuilding similar columns alike.").default(1),
  beta: number("The penalty on using a column.").default(1),
  gamma: number("The penalty on overlap in what the kept columns rebuild.").default(1),
  k: wholeNumber("How many neighbours each column is joined to in the graph.").default(5),
  init: choice("The start: random, as in the paper, or flat, which depends less on the seed.", [
    "random",
    "flat",
  ]).default("random"),
  ...stopRule(100, 0),
};

/**
 * The paper's listing sizes G and V by the rows, which fails on any tall table; we use the rank. It gives no scaling,
 * graph or stop rule. The data is divided by its largest value, since the default weights assume values up to 1.
 * Eq. (9) has gamma / 2, but the updates belong to gamma, and so does our objective. init=flat is our addition.
 */
export const grsslfs = defineSelector({
  id: "grsslfs",
  title: "Self-representation over a basis of columns",
  summary: "Without labels, keeps columns that rebuild a basis of high-variance ones. It takes no negative values.",
  citation:
    "Anonymous manuscript, Unsupervised feature selection using a basis of feature space and self-representation learning",
  needs: "nothing",
  random: true,
  dependsOnKeep: true,
  params,
  cost: "Per round, columns x rank x (rank + keep), where the rank is at most the smaller of rows and columns.",
  estimate({ rows, cols }, { keep, k, maxIter }) {
    const rank = Math.min(rows, cols);
    const kept = columnsToKeep(keep, cols);
    const setUp = searchSeconds({ rows: cols, cols: rows, classes: 0 }) + pairSeconds(3 * rank * cols, rows);
    return {
      seconds: setUp + maxIter * productSeconds(cols, rank, rank + 7 * kept + 300),
      bytes: matrixBytes(rows, cols, 5) + matrixBytes(cols, rank + kept, 14) + graphBytes(cols, k),
    };
  },
  *select(data, settings, run) {
    const { basis, selection } = yield* factorise(scaledToOne(data), settings, run);
    return { scores: rowNorms(selection), figures: { rank: basis.cols } };
  },
});

function scaledToOne(data: Dataset): Matrix {
  const { min, max } = columnStatistics(data);
  const signed = min.findIndex((least) => least < 0);
  if (signed >= 0) {
    const name = JSON.stringify(featureTitle(data.features[signed]));
    throw new DataError(`it takes no negative values, and column ${name} has some. Put minmax before it.`);
  }
  const largest = largestMagnitude(max);
  if (largest === 0) throw new DataError("all its rows are equal, so there is nothing to choose columns by.");
  return mapCells(data, (value) => value / largest);
}

export function* factorise(
  x: Matrix,
  settings: ParamsOf<typeof params>,
  run: SelectorRun,
): Work<Record<"basis" | "codes" | "selection" | "decoder", Matrix>> {
  const { alpha, beta, gamma } = settings;
  const basis = pickColumns(x, yield* run.upTo(0.05, independentColumns(x, orderBy(columnVariances(x), "descending"))));
  const neighbors = yield* run.upTo(0.08, neighborsWithin(transpose(x), settings.k));
  const graph = mapEntries(neighborGraph(neighbors, x.cols, heatWeights(neighbors)), (_, __, weight) => alpha * weight);
  const stiffness = sparseRowSums(graph).map((degree) => 1 + degree);
  const gram = yield* columnGram(basis);
  const moments = yield* transposeTimes(x, basis);
  const constant = squaredNorm(x) + squaredNorm(basis);

  const start = (rows: number, cols: number, flat?: number): Matrix =>
    mapCells(zeros(rows, cols), () => (settings.init === "flat" && flat ? flat : run.random.uniform()));
  let codes = start(x.cols, basis.cols, 1 / basis.cols);
  let selection = start(x.cols, run.keep, 1 / x.cols);
  let decoder = start(run.keep, basis.cols);
  /** (B G)'B, and the same through the graph, the stiffness and the selection. */
  let rebuilt = yield* multiply(codes, gram);
  let shared = yield* sparseTimes(graph, rebuilt);
  let stiffened = scaleRows(rebuilt, stiffness);
  let selected = yield* transposeTimes(selection, rebuilt);

  yield* run.iterate(settings, function* () {
    const overlap = yield* rowGram(decoder);
    const codePull = add(add(moments, shared), yield* multiply(selection, yield* multiply(decoder, gram)));
    codes = rootStep(codes, codePull, add(stiffened, yield* multiply(selection, yield* multiply(overlap, selected))));
    rebuilt = yield* multiply(codes, gram);
    shared = yield* sparseTimes(graph, rebuilt);
    stiffened = scaleRows(rebuilt, stiffness);

    const decoded = yield* multiply(yield* transposeTimes(codes, selection), overlap);
    const penalties = scaleRows(selection, reweight(rowNorms(selection), beta, 1e-24));
    selection = rootStep(
      selection,
      yield* timesTranspose(rebuilt, decoder),
      add(yield* multiply(rebuilt, decoded), penalties),
    );
    selected = yield* transposeTimes(selection, rebuilt);

    const selectedGram = yield* multiply(selected, yield* transposeTimes(codes, selection));
    const crowding = scaleRows(
      mapCells(decoder, () => gamma),
      rowSums(decoder),
    );
    decoder = rootStep(decoder, add(selected, decoder, gamma), add(yield* multiply(selectedGram, decoder), crowding));

    return (
      constant +
      (innerProduct(stiffened, codes) - innerProduct(shared, codes) - 2 * innerProduct(moments, codes)) +
      (innerProduct(yield* multiply(selectedGram, decoder), decoder) - 2 * innerProduct(selected, decoder)) +
      beta * sum(rowNorms(selection)) +
      gamma * (squaredNorm(asColumn(rowSums(decoder))) - squaredNorm(decoder))
    );
  });
  return { basis, codes, selection, decoder };
}
