// Clusters as lists of rows, and the prototypes that stand for them.

import { countOf } from "../../base/wording.ts";
import type { LabelledRows } from "../../data/dataset.ts";
import { groupMeans } from "../../data/group-means.ts";
import type { Frame, MadeRows } from "../method.ts";

export function isPure(labels: Int32Array, members: Int32Array): boolean {
  const first = labels[members[0]];
  for (let i = 1; i < members.length; i++) if (labels[members[i]] !== first) return false;
  return true;
}

/** The members of each class present, by ascending class code. */
export function splitByClass(labels: Int32Array, members: Int32Array): Int32Array[] {
  const byLabel = new Map<number, number[]>();
  for (const row of members) {
    const rows = byLabel.get(labels[row]);
    if (rows) rows.push(row);
    else byLabel.set(labels[row], [row]);
  }
  return [...byLabel].sort(([a], [b]) => a - b).map(([, rows]) => Int32Array.from(rows));
}

/** The most frequent class among the members, the lowest code among equals. */
export function majorityLabel(labels: Int32Array, members: Int32Array): number {
  if (isPure(labels, members)) return labels[members[0]];
  const largest = splitByClass(labels, members).reduce((best, rows) => (rows.length > best.length ? rows : best));
  return labels[largest[0]];
}

/** One prototype per cluster: its mean and its majority class. Rows in no cluster are dropped. */
export function clusterMeans(
  data: LabelledRows,
  clusters: Int32Array[],
  weights?: Float64Array,
): Required<Omit<MadeRows, "targets">> {
  const into = new Int32Array(data.rows).fill(-1);
  clusters.forEach((members, cluster) => {
    for (let i = 0; i < members.length; i++) into[members[i]] = cluster;
  });
  const { means, sizes } = groupMeans(data, into, clusters.length, weights);
  const labels = Int32Array.from(clusters, (members) => majorityLabel(data.labels, members));
  return { made: means, labels, into, weights: { kind: "size", values: sizes } };
}

export function clustersFrame(data: LabelledRows, clusters: Int32Array[]): Frame {
  const { made, labels } = clusterMeans(data, clusters);
  const mixed = clusters.filter((members) => !isPure(data.labels, members)).length;
  return { caption: `${countOf(clusters.length, "cluster")}, ${mixed || "none"} still mixed`, made, labels };
}
