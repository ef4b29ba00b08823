import { groupIndices, indicesWhere } from "../../../base/indices.ts";
import { mean } from "../../../base/summaries.ts";
import { pickRows, rowRange } from "../../../data/matrix.ts";
import { squaredDistance } from "../../../neighbors/distance.ts";
import { kMeans } from "../../../neighbors/k-means.ts";
import { THESIS } from "../../citations.ts";
import { pairSeconds, searchSeconds } from "../../costs.ts";
import { defineClassifier } from "../../define.ts";
import { number, wholeNumber } from "../../params.ts";
import { listOf, neighborCount, twoLevelPredictor } from "./two-level.ts";

/** A cluster's core is measured by its rows' distances to its mean, as in the thesis's algorithm and not its prose. */
export const hcm = defineClassifier({
  id: "hcm",
  title: "Hwang and Cho's method",
  summary: "Searches only the nearest k-means cluster and, for a row near its edge, the edges of those next to it.",
  citation: `S. Hwang, S. Cho, ISNN, 2007; as stated in ${THESIS}, Algorithms 23 and 24`,
  needs: "labels",
  random: false,
  params: {
    k: neighborCount,
    clusters: wholeNumber("How many clusters. By default a quarter of the square root of the rows.").optional(),
    adjacent: wholeNumber(
      "How many clusters an edge row looks at, its own included. By default the square root of their number.",
    ).optional(),
    coreFactor: number("Where a cluster's edge begins, in mean distances from its centre.").default(1),
  },
  cost: "One k-means run to build; then the means and about one cluster's rows per row to classify.",
  estimate: (shape, { clusters = defaultClusters(shape.rows) }) => ({
    seconds: pairSeconds(5 * shape.rows * Math.min(clusters, shape.rows), shape.cols) + searchSeconds(shape),
  }),
  *train(data, { k, clusters = defaultClusters(data.rows), adjacent, coreFactor }) {
    const clustering = yield* kMeans(data, rowRange(data, 0, clusters));
    const members = groupIndices(clustering.clusterOf, clustering.means.rows);
    const filled = indicesWhere(members.length, (cluster) => members[cluster].length > 0);
    const means = pickRows(clustering.means, filled);
    const coreRadii: number[] = [];
    const groups = Array.from(filled).flatMap((source, cluster) => {
      const rows = members[source];
      const gaps = Float64Array.from(rows, (row) => Math.sqrt(squaredDistance(data, row, means, cluster)));
      const radius = coreFactor * mean(gaps);
      coreRadii.push(radius);
      return [rows.filter((_, place) => gaps[place] <= radius), rows.filter((_, place) => !(gaps[place] <= radius))];
    });
    return twoLevelPredictor(data, k, {
      means,
      reach: adjacent ?? Math.floor(Math.sqrt(members.length)),
      groups,
      buildDistances: clustering.distances,
      route(nearestMeans, query) {
        const nearest = listOf(nearestMeans, query);
        const inCore = Math.sqrt(nearestMeans.squaredDistances[query * nearestMeans.k]) <= coreRadii[nearest[0]];
        return { groups: [coreOf(nearest[0]), ...(inCore ? nearest.subarray(0, 1) : nearest).map(edgeOf)] };
      },
    });
  },
});

function defaultClusters(rows: number): number {
  return Math.max(1, Math.floor(Math.sqrt(rows / 16)));
}

function coreOf(cluster: number): number {
  return 2 * cluster;
}

function edgeOf(cluster: number): number {
  return 2 * cluster + 1;
}
