import { columnStatistics } from "../../data/column-statistics.ts";
import type { Dataset, Weights } from "../../data/dataset.ts";
import { squaredDistance } from "../../neighbors/distance.ts";
import { passSeconds, searchSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import type { MadeRows } from "../method.ts";
import { flag, number } from "../params.ts";
import { classKMeans } from "./class-k-means.ts";
import { clusterMeans } from "./clusters.ts";

export const rkm = defineMethod({
  id: "rkm",
  title: "Reduction through k-means",
  family: "abstraction",
  changes: { rows: "made" },
  summary: "Clusters each class by k-means and keeps the means. You choose how much smaller the set gets.",
  citation:
    "S. Ougiaroglou, G. Evangelidis, A simple noise-tolerant abstraction algorithm for fast k-NN classification, HAIS, 2012",
  needs: "labels",
  random: true,
  params: {
    reductionFactor: number("How many rows each prototype stands for, on average.", 1).default(10),
    weighted: flag("Let large, tight and near prototypes count for more in a later knn with k above 1.").default(false),
  },
  cost: "Tens of k-means passes, each one search per row among its class's means.",
  estimate: (shape, { reductionFactor }) => ({
    seconds:
      passSeconds(shape, 12) +
      2.5 * searchSeconds({ ...shape, rows: shape.rows / reductionFactor / Math.max(1, shape.classes) }, shape.rows),
    rowsOut: shape.rows / reductionFactor,
  }),
  *run(data, { reductionFactor, weighted }, { random }) {
    const { clusters, distances } = yield* classKMeans(data, reductionFactor, random);
    const rows = clusterMeans(data, clusters);
    return { rows: weighted ? { ...rows, weights: voteWeights(data, rows) } : rows, distances };
  },
});

/** The thesis's formula adds the dispersion, but its prose wants tight clusters to weigh more; we follow the prose. */
function voteWeights(data: Dataset, { made, into, weights }: Required<Omit<MadeRows, "targets">>): Weights {
  const sizes = weights.values;
  const dispersions = new Float64Array(made.rows);
  into.forEach((prototype, row) => {
    dispersions[prototype] += squaredDistance(data, row, made, prototype) / sizes[prototype];
  });
  const looseness = toUnitRange(dispersions);
  return { kind: "vote", values: toUnitRange(sizes).map((size, prototype) => size + 1 - looseness[prototype]) };
}

function toUnitRange(values: Float64Array): Float64Array {
  const { min, max } = columnStatistics({ rows: values.length, cols: 1, values });
  return values.map((value) => (max[0] > min[0] ? (value - min[0]) / (max[0] - min[0]) : 0));
}
