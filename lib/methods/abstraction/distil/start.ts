import { groupIndices, sequence } from "../../../base/indices.ts";
import type { Random } from "../../../base/random.ts";
import { type Work, within } from "../../../base/work.ts";
import { groupMeans } from "../../../data/group-means.ts";
import { type Matrix, mapCells, pickRows, zeros } from "../../../data/matrix.ts";
import { principalAxes } from "../../../linalg/principal-axes.ts";
import { multiply } from "../../../linalg/product.ts";
import { neighborsOf } from "../../../neighbors/search.ts";
import { unwarp, type Warp, warpRows } from "../../learned-map.ts";
import { startingPrototypes, typicalGap } from "../soft/start.ts";
import type { Seats } from "../soft/tuner.ts";
import { SAMPLE_ROWS } from "../soft/tuning.ts";
import type { Teaching } from "./teaching.ts";

/** A wider table is mapped to fewer axes, so that the cost grows only in line with its width. */
const MOST_FULL_COLUMNS = 64;
const AXES_OF_WIDE_TABLE = 32;

export function axesFor(cols: number): number {
  return cols <= MOST_FULL_COLUMNS ? cols : AXES_OF_WIDE_TABLE;
}

export interface Opening {
  seats: Seats;
  /** Scaled so that a typical row is 1 away from its nearest prototype. */
  warp: Warp;
  mix: Matrix | null;
  distances: number;
}

/** k-means on the real rows under the first warp, and a first mix: none at all, or the principal axes. */
export function* open(
  { warp, parts: [data], answers }: Teaching,
  share: number,
  mixes: boolean,
  random: Random,
): Work<Opening> {
  const warped = (rows: Int32Array): Matrix => warpRows(warp, pickRows(data, rows));
  const labels = answers instanceof Int32Array ? answers.subarray(0, data.rows) : new Int32Array(data.rows);
  const groups = groupIndices(labels, labels.reduce((most, label) => Math.max(most, label)) + 1);
  const start = yield* within(0, 0.7, startingPrototypes(groups, warped, share, random));
  const sample = warped(random.sample(sequence(data.rows), SAMPLE_ROWS));
  const mix = mixes ? yield* within(0.7, 0.9, firstMix(sample)) : null;
  const [rows, points] = mix
    ? [yield* within(0.9, 0.9, multiply(sample, mix)), yield* within(0.9, 0.9, multiply(start.points, mix))]
    : [sample, start.points];
  const scale = (yield* within(0.9, 0.9, typicalGap(rows, points))) || 1;

  let seatAnswers: Seats["answers"] = start.labels;
  if (!(answers instanceof Int32Array)) {
    const teachers = random.sample(sequence(data.rows), Math.max(SAMPLE_ROWS, 20 * points.rows));
    const into = (yield* within(0.9, 1, neighborsOf(warped(teachers), start.points, 1))).rows;
    seatAnswers = groupMeans(pickRows(answers, teachers), into, points.rows).means;
  }
  return {
    seats: { points: mapCells(start.points, (height, j) => unwarp(warp, height, j)), answers: seatAnswers },
    warp: { knots: warp.knots, heights: warp.heights.map((column) => column.map((height) => height / scale)) },
    mix,
    distances: start.distances,
  };
}

function* firstMix(sample: Matrix): Work<Matrix> {
  const { cols } = sample;
  if (axesFor(cols) < cols) return (yield* principalAxes(sample, axesFor(cols))).vectors;
  const identity = zeros(cols, cols);
  for (let j = 0; j < cols; j++) identity.values[j * cols + j] = 1;
  return identity;
}
