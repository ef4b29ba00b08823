// Learns, by stochastic gradient descent, a partition of the columns into groups and a gate on each group. The gates
// stay open for the groups that vary smoothly over the graph of the rows. The loss is in loss.ts.
import { DataError } from "../../../base/errors.ts";
import {
  countKeys,
  gather,
  groupIndices,
  indexOfLargest,
  indicesWhere,
  orderBy,
  sequence,
} from "../../../base/indices.ts";
import { log } from "../../../base/portable-math.ts";
import type { Random } from "../../../base/random.ts";
import { countOf } from "../../../base/wording.ts";
import { type Work, within } from "../../../base/work.ts";
import { type Matrix, mapCells, pickColumns, pickRows, rowOf, zeros } from "../../../data/matrix.ts";
import { centreColumns } from "../../../linalg/columns.ts";
import { asColumn, rowNorms, scale, scaleRows } from "../../../linalg/elementwise.ts";
import { largestEigenOf } from "../../../linalg/operator-eigen.ts";
import { PackedMatrix } from "../../../linalg/packed-matrix.ts";
import { qr } from "../../../linalg/qr.ts";
import { number, positiveNumber, wholeNumber } from "../../params.ts";
import { defineSelector, type Selection } from "../shared/define-selector.ts";
import { matrixBytes, productSeconds } from "../shared/estimates.ts";
import { oneHot } from "../shared/least-squares.ts";
import { bestKMeans } from "../shared/seeded-k-means.ts";
import { adam } from "./adam.ts";
import { normalisedColumnGraph } from "./kernel.ts";
import { lossOf, type Model, rowSmoothness, softmaxRows } from "./loss.ts";

const DEFAULT_GROUPS = 10;
/** The share of a column that starts in the group of its spectral cluster. */
const STARTING_SHARE = 0.7;
const CALIBRATION_BATCHES = 5;

/**
 * The defaults, the automatic lambda2 and the cut at a gate mean of 0 are ours. The embedding of the columns is
 * centred and scaled inside the loss, since it is no parameter, and gradients pass through the kernel's bandwidths.
 * A column's score is the gate mean of its group, and the groups are reported best first.
 * The paper picks its weights by the lowest loss, which always favours the smallest, and its number of columns with
 * the labels. We do neither.
 */
export const groupfs = defineSelector({
  id: "groupfs",
  title: "Feature selection through group discovery",
  summary: "Without labels, sorts related columns into groups and keeps the groups that follow the shape of the data.",
  citation:
    "S. Lifshitz, O. Lindenbaum, G. Mishne, R. Meir, H. Benisty, Unsupervised feature selection through group " +
    "discovery, arXiv:2511.09166, 2025",
  needs: "nothing",
  random: true,
  withoutKeep: "the groups whose gates end open, whole",
  params: {
    groups: wholeNumber(
      `How many groups of columns to form: a few more than are informative. By default ${DEFAULT_GROUPS}.`,
      2,
    ).optional(),
    sparsity: number("How smooth a group must be to stay open, as a multiple of the average column.").default(1),
    lambda2: number("The penalty on open groups as an absolute value. It overrides sparsity.").optional(),
    lambda1: number("The weight of putting similar columns in one group.").default(1),
    beta: number("Within that, the weight of keeping the groups distinct.").default(1),
    sigma: positiveNumber("The standard deviation of the noise on the gates.").default(0.5),
    k: wholeNumber("Which neighbour sets the kernel width of each row and each column.").default(7),
    diffusionSteps: wholeNumber("The steps of the random walk over which smoothness is measured.").default(2),
    batchSize: wholeNumber("The rows drawn for each step.", 2).default(100),
    maxIter: wholeNumber("The steps to run, of one batch each.").default(500),
    learningRate: positiveNumber("The size of the steps.").default(0.01),
    tStart: positiveNumber("The temperature at first. The higher, the more a column is shared among groups.").default(
      1,
    ),
    tEnd: positiveNumber("The temperature at the end.").default(0.1),
  },
  cost: "Per step, columns squared x groups, and columns x the square of the batch size.",
  estimate({ rows, cols }, { groups = DEFAULT_GROUPS, batchSize, diffusionSteps, maxIter }) {
    const batch = Math.min(batchSize, rows);
    const count = Math.min(groups, cols);
    const graphProduct = cols * cols * (count + 2) * 2.2e-10;
    const onBatch = productSeconds(batch, 2 * cols + 3 * diffusionSteps * batch, batch) + batch * batch * 1.2e-7;
    return {
      seconds:
        productSeconds(cols, rows / 2, cols) +
        150 * graphProduct +
        maxIter * (graphProduct + onBatch + cols * count * 4e-7),
      bytes:
        matrixBytes(rows, cols, 4) +
        matrixBytes(cols, cols, 2) +
        matrixBytes(cols, count, 30) +
        matrixBytes(batch, batch, 12 + diffusionSteps),
    };
  },
  *select(data, params, run) {
    const { random } = run;
    const standardised = centreColumns(data, true);
    const varying = indicesWhere(data.cols, (j) => varies(standardised, j));
    if (varying.length < 2) {
      throw new DataError(`it needs at least 2 columns that vary, to group them, and was given ${varying.length}.`);
    }
    const x = pickColumns(standardised, varying);
    const groups = Math.min(params.groups ?? DEFAULT_GROUPS, x.cols);
    if (params.groups && groups < params.groups) {
      run.notice({
        kind: "fewer-groups",
        level: "info",
        text: `With ${countOf(x.cols, "column")} that vary it forms ${groups} groups, not ${params.groups}.`,
        figures: { groups, wanted: params.groups },
      });
    }
    using columnGraph = new PackedMatrix(yield* run.upTo(0.05, normalisedColumnGraph(x, params.k)));
    const model = yield* run.upTo(0.15, spectralStart(columnGraph, groups, random));

    const order = sequence(x.rows);
    const batchSize = Math.min(params.batchSize, x.rows);
    const drawBatch = (): Matrix => pickRows(x, random.shuffle(order, batchSize).subarray(0, batchSize));
    function* automaticPenalty(): Work<number> {
      let smoothness = 0;
      for (let batch = 0; batch < CALIBRATION_BATCHES; batch++) {
        smoothness -= (yield* rowSmoothness(drawBatch(), new Float64Array(x.cols).fill(1), params)).loss;
      }
      return (params.sparsity * groups * Math.max(0, smoothness)) / CALIBRATION_BATCHES;
    }
    const settings = { ...params, columnGraph, lambda2: params.lambda2 ?? (yield* automaticPenalty()) };

    const parts = ["logits", "gateMeans", "mixing"] as const;
    const steps = parts.map((part) => adam(model[part].values, params.learningRate));
    yield* run.iterate(params, function* (round) {
      const draw = {
        batch: drawBatch(),
        gumbel: mapCells(model.logits, () => -log(-log(random.uniform()))),
        gateNoise: model.gateMeans.values.map(() => params.sigma * random.normal()),
        temperature: params.tStart + ((params.tEnd - params.tStart) * round) / Math.max(1, params.maxIter - 1),
      };
      const { loss, gradient } = yield* lossOf(model, draw, settings);
      for (const [at, part] of parts.entries()) steps[at](gradient[part].values);
      return loss;
    });

    const { open, ...selection } = rankByGroup(model, varying, data.cols);
    const figures = { lambda2: settings.lambda2, openGroups: open.length };
    if (params.keep !== undefined) return { ...selection, figures };
    if (open.length === 0)
      run.notice({
        kind: "gates-closed",
        level: "warning",
        text: "Every gate closed, so the best group is kept. Lower sparsity to keep more.",
      });
    return { ...selection, figures, chosen: Int32Array.from(open.length > 0 ? open.flat() : selection.groups[0]) };
  },
});

function varies({ cols, values }: Matrix, column: number): boolean {
  for (let at = column; at < values.length; at += cols) if (values[at] !== 0) return true;
  return false;
}

/** Starts from a spectral clustering of the columns, with every gate half open. */
function* spectralStart(graph: PackedMatrix, groups: number, random: Random): Work<Model> {
  const operator = { size: graph.rows, lowerBound: -1, times: (block: Matrix) => graph.times(block) };
  const { vectors } = yield* within(0, 0.8, largestEigenOf(operator, groups, 1e-6));
  const directions = scaleRows(
    vectors,
    rowNorms(vectors).map((length) => 1 / Math.max(length, 1e-12)),
  );
  const { clusterOf } = yield* within(0.8, 1, bestKMeans(directions, groups, 10, random));
  const { q } = yield* within(1, 1, qr(mapCells(zeros(groups, groups), () => random.normal())));
  return {
    logits: scale(oneHot(clusterOf, groups), log((STARTING_SHARE * (groups - 1)) / (1 - STARTING_SHARE))),
    gateMeans: asColumn(new Float64Array(groups).fill(0.5)),
    mixing: scaleRows(
      q,
      Float64Array.from(countKeys(clusterOf, groups), (size) => 1 / Math.max(size, 1)),
    ),
  };
}

/** Groups by falling gate mean, empty ones left out; within each, the surest members first. Constant columns come last. */
function rankByGroup(
  { logits, gateMeans: { values: means } }: Model,
  varying: Int32Array,
  cols: number,
): Required<Pick<Selection, "scores" | "ranking" | "groups">> & { open: number[][] } {
  const shares = softmaxRows(logits);
  const groupOf = sequence(logits.rows).map((i) => indexOfLargest(rowOf(logits, i)));
  const sureness = Float64Array.from(groupOf, (group, i) => rowOf(shares, i)[group]);
  const members = groupIndices(groupOf, means.length);
  const groups = Array.from(orderBy(means, "descending"), (group) => members[group])
    .filter((group) => group.length > 0)
    .map((group) => [...gather(varying, gather(group, orderBy(gather(sureness, group), "descending")))]);

  const scores = new Float64Array(cols).fill(Number.NEGATIVE_INFINITY);
  for (const [i, column] of varying.entries()) scores[column] = means[groupOf[i]];
  const constant = indicesWhere(cols, (j) => scores[j] === Number.NEGATIVE_INFINITY);
  const ranking = Int32Array.from([...groups.flat(), ...constant]);
  return { scores, ranking, groups, open: groups.filter(([first]) => scores[first] > 0) };
}
