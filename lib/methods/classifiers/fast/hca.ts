// The classifiers over the Speed-Up Data Structure, which is rhc's clusters with their rows.
import type { Work } from "../../../base/work.ts";
import type { Dataset } from "../../../data/dataset.ts";
import { clusterMeans, isPure } from "../../abstraction/clusters.ts";
import { clusteringSeconds, homogeneousClusters } from "../../abstraction/homogeneous-clusters.ts";
import { THESIS } from "../../citations.ts";
import { searchSeconds } from "../../costs.ts";
import { defineClassifier } from "../../define.ts";
import type { Estimate, Predictor, Shape } from "../../method.ts";
import { wholeNumber } from "../../params.ts";
import { listOf, neighborCount, twoLevelPredictor } from "./two-level.ts";

const shared = {
  citation: `${THESIS}, Algorithms 20 to 22`,
  needs: "labels",
  random: false,
  cost: "That of rhc to build; then the means and at most rk clusters per row to classify.",
  estimate: (shape: Shape): Estimate => ({ seconds: clusteringSeconds(shape) + 1.3 * searchSeconds(shape) }),
} as const;

export const hcahc = defineClassifier({
  ...shared,
  id: "hcahc",
  title: "Hybrid classification by homogeneous clusters",
  summary: "Looks at the nearest one-class clusters, and searches their rows only if their classes differ.",
  params: { k: neighborCount, rk: wholeNumber("How many of the nearest clusters are looked at.").default(10) },
  train: (data, params) => trainOnClusters(data, params, "when mixed"),
});

export const hcahcSqrt = defineClassifier({
  ...shared,
  id: "hcahc-sqrt",
  title: "HCAHC with the square-root rule",
  summary: "As hcahc, looking at as many clusters as the square root of their number. Nothing to tune but k.",
  params: { k: neighborCount },
  train: (data, params) => trainOnClusters(data, params, "when mixed"),
});

export const hca = defineClassifier({
  ...shared,
  id: "hca",
  title: "Hybrid classification algorithm",
  summary: "Always searches the rows of the nearest one-class clusters. Meant to follow a condensing step.",
  params: {
    k: neighborCount,
    rk: wholeNumber("How many of the nearest clusters are searched. By default the root of their number.").optional(),
  },
  train: (data, params) => trainOnClusters(data, params, "always"),
});

function* trainOnClusters(
  data: Dataset,
  { k, rk }: { k: number; rk?: number },
  search: "always" | "when mixed",
): Work<Predictor> {
  const { clusters, distances } = yield* homogeneousClusters(data);
  const { made, labels } = clusterMeans(data, clusters);
  return twoLevelPredictor(data, k, {
    means: made,
    reach: rk ?? Math.floor(Math.sqrt(clusters.length)),
    groups: clusters,
    buildDistances: distances,
    route(nearestMeans, query) {
      const nearest = listOf(nearestMeans, query);
      if (!isPure(labels, nearest)) return { groups: nearest };
      // Searching rows of one class can only give that class, so it is counted but not done.
      return { groups: search === "always" ? nearest : [], label: labels[nearest[0]] };
    },
  });
}
