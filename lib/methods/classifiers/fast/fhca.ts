// Classifying by the class means alone, or by them where they are clear and by k-NN elsewhere.
import { gather, indicesWhere } from "../../../base/indices.ts";
import { mean, quantile } from "../../../base/summaries.ts";
import { type Work, within } from "../../../base/work.ts";
import { type Dataset, rowsByClass } from "../../../data/dataset.ts";
import { type Matrix, pickRows } from "../../../data/matrix.ts";
import { squaredDistance } from "../../../neighbors/distance.ts";
import type { NeighborLists } from "../../../neighbors/neighbor-lists.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import { clusterMeans } from "../../abstraction/clusters.ts";
import { THESIS } from "../../citations.ts";
import { passSeconds, searchSeconds } from "../../costs.ts";
import { defineClassifier, type ParamsOf } from "../../define.ts";
import type { Estimate, Predictor, Shape } from "../../method.ts";
import { number } from "../../params.ts";
import { knnPredictor } from "../knn.ts";
import { neighborCount } from "./two-level.ts";

export const minimumDistance = defineClassifier({
  id: "minimum-distance",
  title: "Minimum distance",
  summary: "Gives a row the class whose mean is nearest. The cheapest classifier, and a rough one.",
  citation: "R. Duda, P. Hart, Pattern Classification and Scene Analysis, 1973",
  needs: "labels",
  random: false,
  params: {},
  cost: "A pass to build; then one distance per class and row to classify.",
  estimate: (shape) => ({ seconds: passSeconds(shape, 8) }),
  *train(data) {
    const { made, labels } = clusterMeans(data, classesPresent(data));
    yield 1;
    return {
      distances: 0,
      *predict(queries) {
        const { rows } = yield* neighborsOf(queries, made, 1);
        return { labels: gather(labels, rows), distances: queries.rows * made.rows };
      },
    };
  },
});

/** The thesis sets the threshold by hand for each data set. Our default lets the means answer 30% of the rows. */
const THRESHOLD_QUANTILE = 0.7;

const shared = {
  citation: `${THESIS}, Algorithms 15 to 17`,
  needs: "labels",
  random: false,
  params: {
    k: neighborCount,
    threshold: number(
      "How much nearer than the second the nearest class mean must be to decide, in the data's units. " +
        "By default it decides about 30% of the rows.",
    ).optional(),
  },
  cost: "A pass to build; then the class means, and a neighbour search for each row that they leave open.",
  estimate: (shape: Shape): Estimate => ({ seconds: passSeconds(shape, 8) + searchSeconds(shape, shape.rows / 4) }),
} as const;

export const fhca = defineClassifier({
  ...shared,
  id: "fhca",
  title: "Fast hybrid classification",
  summary: "Answers by the nearest class mean where that is clearly nearest, and by k-NN elsewhere.",
  train: (data, params) => trainOnMeans(data, params, 0),
});

export const fhcaV1 = defineClassifier({
  ...shared,
  id: "fhca-v1",
  title: "Fast hybrid classification, variant 1",
  summary: "As fhca, but a row within the usual spread of exactly one class gets that class. Cheaper, less accurate.",
  train: (data, params) => trainOnMeans(data, params, 1),
});

export const fhcaV2 = defineClassifier({
  ...shared,
  id: "fhca-v2",
  title: "Fast hybrid classification, variant 2",
  summary:
    "As fhca-v1, but a row within the spread of several classes gets the nearest of them. Cheapest of the three.",
  train: (data, params) => trainOnMeans(data, params, Number.POSITIVE_INFINITY),
});

function classesPresent(data: Dataset): Int32Array[] {
  return rowsByClass(data).filter((rows) => rows.length > 0);
}

/** `mostClaims`: a query is decided if it is within the radii of at least one class and at most this many. */
function* trainOnMeans(data: Dataset, params: ParamsOf<typeof shared.params>, mostClaims: number): Work<Predictor> {
  const classes = classesPresent(data);
  const { made: means, labels: classOf } = clusterMeans(data, classes);
  const threshold = params.threshold ?? (yield* usualLead(data, means));
  const radii = mostClaims > 0 ? classes.map((rows, place) => meanDistance(data, rows, means, place)) : [];
  const fallback = knnPredictor(data, params.k);
  yield 1;

  const decide = (lists: NeighborLists, query: number): number => {
    const first = query * lists.k;
    if (lists.k === 1 || leadOf(lists, query) >= threshold) return classOf[lists.rows[first]];
    if (mostClaims === 0) return -1;
    const claims = lists.rows
      .subarray(first, first + lists.k)
      .filter((place, rank) => Math.sqrt(lists.squaredDistances[first + rank]) <= radii[place]);
    return claims.length > 0 && claims.length <= mostClaims ? classOf[claims[0]] : -1;
  };
  return {
    distances: data.rows * ((params.threshold === undefined ? means.rows : 0) + (mostClaims > 0 ? 1 : 0)),
    figures: { threshold },
    *predict(queries) {
      const lists = yield* within(0, 0.1, neighborsOf(queries, means, mostClaims > 0 ? means.rows : 2));
      const labels = new Int32Array(queries.rows).map((_, query) => decide(lists, query));
      const open = indicesWhere(queries.rows, (query) => labels[query] < 0);
      const searched = yield* within(0.1, 1, fallback.predict(pickRows(queries, open)));
      searched.labels?.forEach((label, place) => {
        labels[open[place]] = label;
      });
      return { labels, distances: queries.rows * means.rows + searched.distances };
    },
  };
}

/** How much nearer the nearest mean is than the second. */
function leadOf({ k, squaredDistances }: NeighborLists, query: number): number {
  return Math.sqrt(squaredDistances[query * k + 1]) - Math.sqrt(squaredDistances[query * k]);
}

function* usualLead(data: Dataset, means: Matrix): Work<number> {
  if (means.rows === 1) return 0;
  const lists = yield* neighborsOf(data, means, 2);
  const leads = new Float64Array(data.rows).map((_, row) => leadOf(lists, row));
  return quantile(leads, THRESHOLD_QUANTILE);
}

function meanDistance(data: Dataset, rows: Int32Array, means: Matrix, place: number): number {
  return mean(Float64Array.from(rows, (row) => Math.sqrt(squaredDistance(data, row, means, place))));
}
