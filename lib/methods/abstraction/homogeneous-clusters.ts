import { countKeys, gather, groupIndices, indexOfLargest, sequence } from "../../base/indices.ts";
import { type Work, within } from "../../base/work.ts";
import type { LabelledRows } from "../../data/dataset.ts";
import { groupMeans } from "../../data/group-means.ts";
import { type Matrix, pickRows } from "../../data/matrix.ts";
import { squaredDistancesTo } from "../../neighbors/distance.ts";
import { kMeans } from "../../neighbors/k-means.ts";
import type { Shape } from "../method.ts";
import { isPure, splitByClass } from "./clusters.ts";

export interface HomogeneousClusters {
  /** The rows of each one-class cluster, in the order that the clusters became final. */
  clusters: Int32Array[];
  distances: number;
}

export interface ClusteringOptions {
  weights?: Float64Array;
  /** The clusters to begin with. By default all rows are one. */
  start?: Int32Array[];
  /** Called after each split. `current` lists every cluster there is, final or waiting. */
  onSplit?(current: () => Int32Array[]): void;
}

/** Splits every mixed cluster by k-means from its class means, first in first out, until each holds one class. */
export function* homogeneousClusters(data: LabelledRows, options: ClusteringOptions = {}): Work<HomogeneousClusters> {
  const queue = options.start?.slice() ?? [sequence(data.rows)];
  const clusters: Int32Array[] = [];
  let distances = 0;
  let finalRows = 0;
  // A new array for each cluster would keep the garbage collector busy.
  let room = new Float64Array();
  const pointsOf = (members: Int32Array): Matrix => {
    if (members.length === data.rows) return data;
    if (room.length < members.length * data.cols) room = new Float64Array(members.length * data.cols);
    return pickRows(data, members, room);
  };
  for (let next = 0; next < queue.length; next++) {
    const members = queue[next];
    queue[next] = NONE;
    if (isPure(data.labels, members)) {
      clusters.push(members);
      finalRows += members.length;
      continue;
    }
    const progress = finalRows / data.rows;
    const splitting = splitCluster(data.labels, members, pointsOf(members), options.weights);
    const split = yield* within(progress, progress, splitting);
    distances += split.distances;
    for (const part of split.parts) queue.push(part);
    options.onSplit?.(() => [...clusters, ...queue.slice(next + 1)]);
    yield progress;
  }
  return { clusters, distances };
}

const NONE = new Int32Array();

export function clusteringSeconds({ rows, cols, classes }: Shape): number {
  return rows * Math.min(3000, 120 * classes) * (cols + 30) * 1e-10;
}

function* splitCluster(
  labels: Int32Array,
  members: Int32Array,
  points: Matrix,
  allWeights?: Float64Array,
): Work<{ parts: Int32Array[]; distances: number }> {
  const weights = allWeights && gather(allWeights, members);
  const { ranks, classCount } = rankLabels(gather(labels, members));
  const { means } = groupMeans(points, ranks, classCount, weights);
  const { clusterOf, distances } = yield* kMeans(points, means, { weights });

  const partsOf = (groupOf: Int32Array, groups: number): Int32Array[] =>
    groupIndices(groupOf, groups)
      .filter((places) => places.length > 0)
      .map((places) => gather(members, places));
  // The thesis loops for ever where class means coincide, as in XOR or on equal rows. The two fallbacks are ours.
  let parts = partsOf(clusterOf, classCount);
  if (parts.length === 1) parts = partsOf(sideOfFarPair(points, weights), 2);
  if (parts.length === 1) parts = splitByClass(labels, members);
  return { parts, distances };
}

/** Renumbers the classes that are present from 0, in the order of their codes. */
function rankLabels(labels: Int32Array): { ranks: Int32Array; classCount: number } {
  let largest = 0;
  for (let i = 0; i < labels.length; i++) largest = Math.max(largest, labels[i]);
  const rankOf = countKeys(labels, largest + 1);
  let classCount = 0;
  for (let label = 0; label <= largest; label++) if (rankOf[label] > 0) rankOf[label] = classCount++;
  return { ranks: gather(rankOf, labels), classCount };
}

/** 0 for the rows nearer to the row farthest from the mean, 1 for those nearer to the row farthest from that one. */
function sideOfFarPair(points: Matrix, weights?: Float64Array): Int32Array {
  const centre = groupMeans(points, new Int32Array(points.rows), 1, weights).means;
  const toFirst = squaredDistancesTo(points, points, indexOfLargest(squaredDistancesTo(points, centre, 0)));
  const toSecond = squaredDistancesTo(points, points, indexOfLargest(toFirst));
  return Int32Array.from(toFirst, (distance, row) => Number(toSecond[row] < distance));
}
