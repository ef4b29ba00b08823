// Minimises, over non-negative weights W, soft labels F and a graph S, with the predictions P = X W,
//   |P - F|^2 + theta sum |row of W| + beta |P - S P|^2 + sum s_ij (lambda e_ij + alpha |f_i - f_j|^2)
//   + labelWeight * (the sum of |f_i - y_i|^2 over the labelled rows).

import { sum } from "../../../base/summaries.ts";
import { listNames } from "../../../base/wording.ts";
import type { Work } from "../../../base/work.ts";
import { columnStatistics } from "../../../data/column-statistics.ts";
import { classCounts, type Dataset, UNLABELLED } from "../../../data/dataset.ts";
import { copyOf, type Matrix, mapCells, rowOf, zeros } from "../../../data/matrix.ts";
import { stretchColumns } from "../../../linalg/columns.ts";
import {
  add,
  asColumn,
  columnRange,
  innerProduct,
  joinColumns,
  rowNorms,
  scale,
  scaleRows,
  squaredNorm,
  squaredRowNorms,
  subtract,
} from "../../../linalg/elementwise.ts";
import { multiply, transposeTimes } from "../../../linalg/product.ts";
import { pairSeconds } from "../../costs.ts";
import type { ParamsOf } from "../../define.ts";
import { flag, number, positiveNumber } from "../../params.ts";
import { defineSelector } from "../shared/define-selector.ts";
import { matrixBytes, productSeconds } from "../shared/estimates.ts";
import { oneHot } from "../shared/least-squares.ts";
import { multiplicativeStep } from "../shared/multiplicative.ts";
import { reweight } from "../shared/ridge.ts";
import type { SelectorRun } from "../shared/selector-run.ts";
import { requireVariation, stopRule } from "../shared/settings.ts";
import { RebuildingGraph } from "./graph.ts";

const params = {
  alpha: number("The weight of giving similar labels to rows that the graph joins.").default(0.1),
  beta: positiveNumber("The weight of rebuilding each row's prediction from the other rows.").default(0.1),
  theta: number("The penalty on using a column.").default(1),
  lambda: number("The cost of joining distant rows. A large one erases the graph.").default(0.001),
  labelWeight: positiveNumber("How firmly labelled rows are held to their labels.").default(1000),
  sigmaScale: positiveNumber("The width of the distance cost, in mean squared distances.").default(1),
  mirror: flag("Let low values of a column point to a class too. Off is the paper's model.").default(true),
  ...stopRule(200, 1e-6),
};

/**
 * As printed, the paper holds the unlabelled rows to their labels, and three of its updates do not follow from its
 * objective; we use the ones that do. A row may not rebuild itself. `mirror` is our addition: with non-negative
 * weights and no intercept, noise columns would otherwise serve as the intercept.
 * The faults are in eqs. (12), (27), (33) and (39). The start, the kernel width and the scaling to 0..1 are ours.
 */
export const sfsAggl = defineSelector({
  id: "sfs-aggl",
  title: "Semi-supervised selection with an adaptive graph",
  summary: "For partly labelled data: spreads the labels over a learned graph and keeps the columns that predict them.",
  citation:
    "Y. Yi, H. Zhang, N. Zhang, W. Zhou, X. Huang, G. Xie, C. Zheng, SFS-AGGL: semi-supervised feature selection " +
    "integrating adaptive graph with global and local information, Information 15(1), 2024",
  needs: "some-labels",
  random: false,
  params,
  cost: "Per round, rows x (rows + columns) x classes. It holds three tables of rows x rows.",
  estimate({ rows, cols, classes }, { mirror, maxIter }) {
    const width = mirror ? 2 * cols : cols;
    const round = productSeconds(rows, rows, 12 * classes + 60) + productSeconds(rows, width, 4 * classes + 20);
    return {
      seconds: pairSeconds((rows * rows) / 2, cols + 60) + maxIter * round,
      bytes: matrixBytes(rows, rows, 3) + matrixBytes(rows, width, 3) + matrixBytes(rows + width, classes, 30),
    };
  },
  *select(data, settings, run) {
    requireVariation(data);
    noteUnseenClasses(data, run);
    const squares = squaredRowNorms((yield* fitWithGraph(data, settings, run)).weights);
    const scores = squares.slice(0, data.cols).map((square, j) => Math.sqrt(square + (squares[data.cols + j] ?? 0)));
    return { scores };
  },
});

export function* fitWithGraph(
  data: Dataset,
  settings: ParamsOf<typeof params>,
  run: SelectorRun,
): Work<{ weights: Matrix; softLabels: Matrix; graph: RebuildingGraph }> {
  const { alpha, beta, theta, labelWeight } = settings;
  const stretched = stretchColumns(data);
  const x = settings.mirror ? withMirrorImages(stretched) : stretched;
  const classes = data.classes.length;
  const known = oneHot(data.labels, classes);
  const firmness = Float64Array.from(data.labels, (label) => (label === UNLABELLED ? 0 : labelWeight));
  const anchors = scale(known, labelWeight);

  const graph = yield* run.upTo(0.05, RebuildingGraph.start(stretched, settings));
  let softLabels = copyOf(known);
  for (let row = 0; row < data.rows; row++) if (firmness[row] === 0) rowOf(softLabels, row).fill(1 / classes);
  const startingWeight = data.rows / (classes * sum(x.values));
  let weights = mapCells(zeros(x.cols, classes), () => startingWeight);
  let predicted = yield* multiply(x, weights);
  let spread = yield* graph.spread(predicted, softLabels);

  yield* run.iterate({ ...settings, minIter: 10 }, function* () {
    const pull = add(softLabels, spread.predictions, beta);
    const push = add(scale(predicted, 1 + beta), spread.rebuiltAndBack, beta);
    const moments = yield* transposeTimes(x, joinColumns(pull, push));
    const penalties = scaleRows(weights, reweight(rowNorms(weights), theta, 1e-24));
    weights = multiplicativeStep(
      weights,
      columnRange(moments, 0, classes),
      add(columnRange(moments, classes), penalties),
    );
    predicted = yield* multiply(x, weights);

    const stiffness = spread.degrees.map((degree, row) => 1 + firmness[row] + alpha * degree);
    const labelPull = add(add(predicted, anchors), spread.labels, alpha);
    softLabels = multiplicativeStep(softLabels, labelPull, scaleRows(softLabels, stiffness));

    const distanceCost = yield* graph.update(predicted, softLabels);
    spread = yield* graph.spread(predicted, softLabels);

    return (
      squaredNorm(subtract(predicted, softLabels)) +
      theta * sum(rowNorms(weights)) +
      beta * squaredNorm(subtract(predicted, spread.rebuilt)) +
      distanceCost +
      alpha * innerProduct(softLabels, subtract(scaleRows(softLabels, spread.degrees), spread.labels)) +
      innerProduct(asColumn(firmness), asColumn(squaredRowNorms(subtract(softLabels, known))))
    );
  });
  return { weights, softLabels, graph };
}

/** [X, 1 - X], where a constant column stays 0. */
function withMirrorImages(stretched: Matrix): Matrix {
  const { max } = columnStatistics(stretched);
  return joinColumns(
    stretched,
    mapCells(stretched, (value, j) => max[j] - value),
  );
}

function noteUnseenClasses(data: Dataset, run: SelectorRun): void {
  const counts = classCounts(data);
  const unseen = data.classes.filter((_, label) => counts[label] === 0);
  if (unseen.length > 0)
    run.notice({
      kind: "class-unlabelled",
      level: "warning",
      text: `No row is labelled ${listNames(unseen)}, so no column is chosen for that.`,
    });
}
