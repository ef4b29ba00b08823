// Minimises |X W - Y|^2 / 2 + lambda * (the non-zero rows of W), with Y the centred class indicators, by gradient
// steps and hard thresholding. The penalty starts at the level that keeps W zero and shrinks to lambda.
import { DataError } from "../../base/errors.ts";
import { sequence } from "../../base/indices.ts";
import { log } from "../../base/portable-math.ts";
import type { Work } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import { type Matrix, zeros } from "../../data/matrix.ts";
import { centreColumns } from "../../linalg/columns.ts";
import { add, largestMagnitude, rowNorms, squaredNorm, squaredRowNorms, subtract } from "../../linalg/elementwise.ts";
import { principalAxes } from "../../linalg/principal-axes.ts";
import type { ParamsOf } from "../define.ts";
import type { Estimate, Shape } from "../method.ts";
import { number, positiveNumber, wholeNumber } from "../params.ts";
import { defineSelector, type Selection } from "./shared/define-selector.ts";
import { matrixBytes, principalAxesCost, productSeconds } from "./shared/estimates.ts";
import { countNonZeroRows, dropShortRows, type LinearFit, leastSquares, oneHot } from "./shared/least-squares.ts";
import type { SelectorRun } from "./shared/selector-run.ts";
import { standardize } from "./shared/settings.ts";

const SUFFICIENT_DECREASE = 1e-6;
const MOST_HALVINGS = 60;

const shrinkFactor = positiveNumber("The factor by which the penalty shrinks from one level to the next.", 1);
const penalty = {
  lambdaRatio: positiveNumber(
    "The penalty per column, as a share of the one that keeps none. Lower keeps more.",
  ).default(0.1),
  lambda: positiveNumber("The penalty per column as an absolute value. It overrides lambdaRatio.").optional(),
  standardize,
};

type Settings = ParamsOf<typeof penalty> & { keep?: number; rho: number; maxIter: number; tol: number };

const shared = {
  citation: "Z. Sun, Y. Yu, Robust multi-class feature selection via l2,0-norm regularization minimization",
  needs: "labels",
  random: false,
  withoutKeep: "those that the penalty leaves a weight",
} as const;

/**
 * The paper gives no step size, first level or rho. We start from the exact curvature, since a smaller value loses
 * accuracy, and set the penalty relative to the first level, since an absolute one does not carry between data sets.
 * The threshold of eq. (14) is garbled in print; ours solves eq. (13). The last level is exactly the target, and is
 * solved like the others. Columns that `keep` wants beyond those with a weight follow by the length of their gradient.
 * The paper only centres the columns.
 */
export const hiht = defineSelector({
  ...shared,
  id: "hiht",
  title: "Homotopy iterative hard thresholding",
  summary:
    "Fits a linear classifier that pays a price for each column it uses, and keeps the columns worth that price.",
  params: {
    ...penalty,
    rho: shrinkFactor.default(0.5),
    maxIter: wholeNumber("The most steps at each level of the penalty.").default(30),
    tol: number("Leave a level once a step's squared length is at most this share of the weights'.").default(1e-6),
  },
  cost: "About a hundred products of the data with one column per class.",
  estimate: estimateHomotopy,
  select: followHomotopy,
});

/** As `hiht`, with one step per level. */
export const ahiht = defineSelector({
  ...shared,
  id: "ahiht",
  title: "Accelerated homotopy hard thresholding",
  summary: "A quicker hiht: keeps the columns that a linear classifier finds worth a price, and decides how many.",
  params: { ...penalty, rho: shrinkFactor.default(0.9) },
  cost: "About twenty products of the data with one column per class.",
  estimate: (shape, params) => estimateHomotopy(shape, { ...params, maxIter: 1, tol: 0 }),
  select: (data, params, run) => followHomotopy(data, { ...params, maxIter: 1, tol: 0 }, run),
});

function estimateHomotopy(shape: Shape, { lambdaRatio, rho, maxIter }: Settings): Estimate {
  const { rows, cols, classes } = shape;
  const steps = maxIter * Math.max(1, log(lambdaRatio) / log(rho));
  const curvature = principalAxesCost(shape, 1);
  return {
    seconds: 2 * curvature.seconds + 2 * steps * productSeconds(Math.min(rows, cols), cols, classes + 4),
    bytes: curvature.bytes + matrixBytes(rows + 4 * cols, classes, 2) + matrixBytes(Math.min(rows, cols), cols, 2),
  };
}

function* followHomotopy(data: Dataset, settings: Settings, run: SelectorRun): Work<Selection> {
  const { rho, maxIter, tol } = settings;
  const x = centreColumns(data, settings.standardize);
  const fitAt = yield* leastSquares(x, centreColumns(oneHot(data.labels, data.classes.length)));
  let curvature = 1.01 * (yield* run.upTo(0.2, principalAxes(x, 1))).values[0];
  let fit = yield* fitAt(zeros(data.cols, data.classes.length));

  const steepest = largestMagnitude(squaredRowNorms(fit.gradient));
  if (steepest === 0) {
    run.notice({
      kind: "arbitrary-choice",
      level: "warning",
      text: "No column's mean differs between the classes, so the columns are taken in their order.",
    });
    return { scores: new Float64Array(data.cols), chosen: sequence(settings.keep ? run.keep : data.cols) };
  }
  const firstLevel = steepest / (2 * curvature);
  const lambda = settings.lambda ?? settings.lambdaRatio * firstLevel;

  /** Takes one step and returns its squared length. The step is halved until the objective falls enough. */
  function* step(level: number): Work<number> {
    for (let halvings = 0; ; halvings++, curvature *= 2) {
      const weights: Matrix = dropShortRows(add(fit.weights, fit.gradient, -1 / curvature), (2 * level) / curvature);
      const next = yield* fitAt(weights);
      const moved = squaredNorm(subtract(weights, fit.weights));
      const required = (SUFFICIENT_DECREASE / 2) * moved - 1e-12 * (1 + fit.loss);
      if (objectiveOf(fit, level) - objectiveOf(next, level) >= required || halvings === MOST_HALVINGS) {
        fit = next;
        return moved;
      }
    }
  }

  let level = firstLevel;
  do {
    level = Math.max(rho * level, lambda);
    for (let steps = 0; steps < maxIter; steps++) {
      const moved = yield* step(level);
      run.record(objectiveOf(fit, level));
      if (moved <= tol * squaredNorm(fit.weights)) break;
    }
    run.reach(0.2 + (0.8 * log(level / firstLevel)) / log(lambda / firstLevel));
  } while (level > lambda);

  return selectionOf(fit, settings, { lambda, lambdaMax: firstLevel });
}

function objectiveOf({ loss, weights }: LinearFit, level: number): number {
  return loss + level * countNonZeroRows(weights);
}

/** The zero rows follow in the order in which they would pass the threshold. The paper leaves that open. */
function selectionOf(fit: LinearFit, { keep }: Settings, levels: { lambda: number; lambdaMax: number }): Selection {
  const scores = rowNorms(fit.weights);
  const pull = rowNorms(fit.gradient);
  const ranking = sequence(scores.length).sort((a, b) => scores[b] - scores[a] || pull[b] - pull[a] || a - b);
  const columnsUsed = countNonZeroRows(fit.weights);
  if (keep === undefined && columnsUsed === 0) {
    throw new DataError(
      `the penalty is so large that no column is worth it. Use a lambdaRatio below 1 or a lambda below ` +
        `${levels.lambdaMax.toPrecision(3)}, or set keep.`,
    );
  }
  const chosen = keep === undefined ? ranking.subarray(0, columnsUsed) : undefined;
  return { scores, ranking, chosen, figures: { columnsUsed, ...levels } };
}
