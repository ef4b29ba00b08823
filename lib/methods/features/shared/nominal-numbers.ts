// Selectors weigh columns of numbers against each other. Forty 0/1 columns would get forty chances, each with a
// fortieth of the evidence. So a nominal column enters as one column: its categories, numbered as well as can be.
import { indexOfLargest } from "../../../base/indices.ts";
import { Random } from "../../../base/random.ts";
import type { Work } from "../../../base/work.ts";
import { columnStatistics } from "../../../data/column-statistics.ts";
import { classCounts, type Dataset } from "../../../data/dataset.ts";
import { groupMeans } from "../../../data/group-means.ts";
import { columnOf, type Matrix, mapCells, rowOf, zeros } from "../../../data/matrix.ts";
import { centreColumns, stretchColumns } from "../../../linalg/columns.ts";
import type { Need } from "../../method.ts";
import { sourceColumns } from "./source-columns.ts";

const PARTS = 5;
const POWER_ROUNDS = 30;

/** The data with one column of numbers for each of the user's. Data without nominal columns is returned as it is. */
export function* withNominalsNumbered(data: Dataset, needs: Need): Work<Dataset> {
  const blocks = sourceColumns(data.features);
  if (blocks.length === data.cols) return data;
  const { min } = columnStatistics(data);
  const marks = stretchColumns(data);
  const answers = answersOf(data, needs);
  const guide = answers ?? whitened(data, marks);
  const parts = new Random(0, "nominal parts").permutation(data.rows).map((place) => place % PARTS);
  const numbered = zeros(data.rows, blocks.length);
  for (const [place, block] of blocks.entries()) {
    let column = columnOf(data, block[0]);
    if (block.length > 2) {
      const codes = parts.map((_, row) => indexOfLargest(block.map((j) => marks.values[row * marks.cols + j])));
      const scores = bestToldScores(codes, block.length, guide, answers ? [] : block);
      const means = { rows: data.rows, cols: 1, values: meansOfOtherParts(codes, block.length, scores, parts) };
      // On the scale of its 0/1 columns, which an earlier step may have standardised.
      column = (block.some((j) => min[j] < 0) ? centreColumns(means, true) : stretchColumns(means)).values;
    }
    for (let row = 0; row < data.rows; row++) numbered.values[row * numbered.cols + place] = column[row];
    yield 0;
  }
  const features = blocks.map(([first]) => ({ ...data.features[first], category: undefined, units: null }));
  return { ...data, ...numbered, features, image: null };
}

/** What a supervised selector learns from, centred and of equal spread; 0 for a row without a label. */
function answersOf(data: Dataset, needs: Need): Matrix | null {
  if (needs === "nothing" || needs === "image") return null;
  if (data.targets && (needs === "targets" || data.classes.length === 0)) return centreColumns(data.targets, true);
  const labelled = data.labels.filter((label) => label >= 0).length;
  const shares = Array.from(classCounts(data), (count) => count / labelled);
  const answers = zeros(data.rows, shares.length);
  for (const [row, own] of data.labels.entries()) {
    if (own >= 0) rowOf(answers, row).set(shares.map((share, label) => centredMark(Number(label === own), share)));
  }
  return answers;
}

/** On this scale a nominal column has the spread of one standardised number in every direction. */
function centredMark(mark: number, share: number): number {
  return share > 0 ? (mark - share) / Math.sqrt(share) : 0;
}

function whitened(data: Dataset, marks: Matrix): Matrix {
  const { mean } = columnStatistics(marks);
  const standard = centreColumns(data, true);
  for (let at = 0; at < standard.values.length; at++) {
    const j = at % data.cols;
    if (data.features[j].category !== undefined) standard.values[at] = centredMark(marks.values[at], mean[j]);
  }
  return standard;
}

/** Each row's place along the direction of `guide` in which the categories lie furthest apart. */
function bestToldScores(codes: Int32Array, count: number, guide: Matrix, ownColumns: number[]): Float64Array {
  const { means, sizes } = groupMeans(guide, codes, count);
  const own = new Set(ownColumns);
  const centres = mapCells(means, (value, j) => (own.has(j) || Number.isNaN(value) ? 0 : value));
  const along = (row: Float64Array): number => row.reduce((total, value, j) => total + value * direction[j], 0);
  const random = new Random(0, "nominal direction");
  let direction = new Float64Array(guide.cols).map(() => random.normal());
  for (let round = 0; round < POWER_ROUNDS; round++) {
    const next = new Float64Array(guide.cols);
    for (let code = 0; code < count; code++) {
      const centre = rowOf(centres, code);
      const pull = sizes[code] * along(centre);
      for (let j = 0; j < next.length; j++) next[j] += pull * centre[j];
    }
    const largest = next.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    direction = next.map((value) => value / (largest || 1));
  }
  return Float64Array.from(codes, (_, row) => along(rowOf(guide, row)));
}

/** The mean score of each row's category, over other rows only. With its own, a column of IDs would tell every class. */
function meansOfOtherParts(codes: Int32Array, count: number, scores: Float64Array, parts: Int32Array): Float64Array {
  const [totals, sizes] = [zeros(count, PARTS), zeros(count, PARTS)];
  for (const [row, code] of codes.entries()) {
    for (let part = 0; part < PARTS; part++) {
      if (part === parts[row]) continue;
      totals.values[code * PARTS + part] += scores[row];
      sizes.values[code * PARTS + part]++;
    }
  }
  // One imagined row at the overall mean keeps a rare category from standing out by luck.
  return scores.map((_, row) => {
    const at = codes[row] * PARTS + parts[row];
    return totals.values[at] / (sizes.values[at] + 1);
  });
}
