import { indicesWhere } from "../../base/indices.ts";
import { clusteringSeconds, homogeneousClusters } from "../abstraction/homogeneous-clusters.ts";
import { defineMethod } from "../define.ts";

export const ehc = defineMethod({
  id: "ehc",
  title: "Editing through homogeneous clusters",
  family: "editing",
  changes: { rows: "cleaned" },
  summary: "Splits the data into one-class clusters and removes each row that ends up alone. No parameters.",
  citation: "S. Ougiaroglou, G. Evangelidis, EHC: Non-parametric editing by finding homogeneous clusters, FoIKS, 2014",
  needs: "labels",
  random: false,
  params: {},
  cost: "A few hundred to a few thousand distances per row.",
  estimate: (shape) => ({ seconds: clusteringSeconds(shape) }),
  *run(data) {
    const { clusters, distances } = yield* homogeneousClusters(data);
    const alone = new Set(clusters.filter((members) => members.length === 1).map(([row]) => row));
    return { rows: { kept: indicesWhere(data.rows, (row) => !alone.has(row)) }, distances };
  },
  explain: () => ({ reason: "It ended up alone in its cluster, which counts as noise.", rows: [] }),
});
