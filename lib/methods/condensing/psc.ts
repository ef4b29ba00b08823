import { gather, groupIndices, indicesWhere } from "../../base/indices.ts";
import { type Work, within } from "../../base/work.ts";
import { classCounts, type Dataset } from "../../data/dataset.ts";
import { type Matrix, pickRows, rowRange } from "../../data/matrix.ts";
import { neighborsOf } from "../../neighbors/search.ts";
import { kMeansFromRandomRows } from "../abstraction/class-k-means.ts";
import { majorityLabel, splitByClass } from "../abstraction/clusters.ts";
import { pairSeconds, searchSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import { wholeNumber } from "../params.ts";

interface Choice {
  rows: Int32Array[];
  distances: number;
}

/** With more than two classes, each minority class of a cluster is set against the majority on its own. */
export const psc = defineMethod({
  id: "psc",
  title: "Prototype selection by clustering",
  family: "condensing",
  changes: { rows: "chosen" },
  summary: "Clusters all rows, then keeps one row from each one-class cluster and the border rows of the mixed ones.",
  citation:
    "J. A. Olvera-López, J. A. Carrasco-Ochoa, J. F. Martínez-Trinidad, A new fast prototype selection method based " +
    "on clustering, Pattern Analysis and Applications 13(2), 2010",
  needs: "labels",
  random: true,
  params: { clustersPerClass: wholeNumber("The number of clusters, divided by the number of classes.").default(10) },
  cost: "Tens of k-means passes, then a search per minority row.",
  estimate: (shape, { clustersPerClass }) => ({
    seconds: pairSeconds(8 * shape.rows * clustersPerClass * shape.classes, shape.cols) + searchSeconds(shape),
    rowsOut: shape.rows / 4,
  }),
  *run(data, { clustersPerClass }, { random }) {
    const count = Math.min(data.rows, clustersPerClass * classCounts(data).filter((size) => size > 0).length);
    const clustering = yield* within(0, 0.8, kMeansFromRandomRows(data, count, random));
    const chosen = new Uint8Array(data.rows);
    let distances = clustering.distances;
    for (const [cluster, members] of groupIndices(clustering.clusterOf, count).entries()) {
      if (members.length === 0) continue;
      const progress = 0.8 + (0.2 * cluster) / count;
      const mean = rowRange(clustering.means, cluster, cluster + 1);
      const choice = yield* within(progress, progress, chooseIn(data, members, mean));
      for (const rows of choice.rows) for (const row of rows) chosen[row] = 1;
      distances += choice.distances;
    }
    return { rows: { kept: indicesWhere(data.rows, (row) => chosen[row] === 1) }, distances };
  },
});

function* chooseIn(data: Dataset, members: Int32Array, mean: Matrix): Work<Choice> {
  const classes = splitByClass(data.labels, members);
  if (classes.length === 1) return { rows: [yield* nearestAmong(data, members, mean)], distances: members.length };
  const label = majorityLabel(data.labels, members);
  const majority = members.filter((row) => data.labels[row] === label);
  const choice: Choice = { rows: [], distances: 0 };
  for (const minority of classes.filter(([row]) => data.labels[row] !== label)) {
    const border = yield* nearestAmong(data, majority, pickRows(data, minority));
    choice.rows.push(border, yield* nearestAmong(data, minority, pickRows(data, border)));
    choice.distances += minority.length * (majority.length + minority.length);
  }
  return choice;
}

function* nearestAmong(data: Dataset, candidates: Int32Array, queries: Matrix): Work<Int32Array> {
  return gather(candidates, (yield* neighborsOf(queries, pickRows(data, candidates), 1)).rows);
}
