import type { Work } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import { THESIS } from "../citations.ts";
import { defineMethod } from "../define.ts";
import type { Context, Outcome } from "../method.ts";
import { clusterMeans, clustersFrame } from "./clusters.ts";
import { clusteringSeconds, homogeneousClusters } from "./homogeneous-clusters.ts";

const shared = {
  family: "abstraction",
  changes: { rows: "made" },
  needs: "labels",
  random: false,
  playable: true,
  params: {},
  cost: "A few hundred to a few thousand distances per row.",
} as const;

export const rhc = defineMethod({
  ...shared,
  id: "rhc",
  title: "Reduction through homogeneous clusters",
  summary: "Splits the data until every cluster holds one class, then keeps each cluster's mean. Fast, no parameters.",
  citation:
    "S. Ougiaroglou, G. Evangelidis, Efficient dataset size reduction by finding homogeneous clusters, BCI, 2012",
  estimate: (shape) => ({ seconds: clusteringSeconds(shape), rowsOut: shape.rows / 5 }),
  run: (data, _params, context) => meansOfClusters(data, 1, context),
});

export const erhc = defineMethod({
  ...shared,
  id: "erhc",
  title: "Editing and RHC",
  summary: "As rhc, but drops every cluster of a single row as noise. Smaller, and better on noisy data.",
  citation: `${THESIS}, Algorithm 12`,
  estimate: (shape) => ({ seconds: clusteringSeconds(shape), rowsOut: shape.rows / 10 }),
  run: (data, _params, context) => meansOfClusters(data, 2, context),
  explain: () => ({ reason: "It ended up alone in its cluster, which counts as noise.", rows: [] }),
});

function* meansOfClusters(data: Dataset, smallest: number, context: Context): Work<Outcome> {
  const { clusters, distances } = yield* homogeneousClusters(data, {
    onSplit: (current) => context.frame(() => clustersFrame(data, current())),
  });
  const largeEnough = clusters.filter((members) => members.length >= smallest);
  return { rows: clusterMeans(data, largeEnough), distances };
}
