import { rowsByClass } from "../../data/dataset.ts";
import { type Matrix, mapCells } from "../../data/matrix.ts";
import { stretchColumns } from "../../linalg/columns.ts";
import { forEachManhattanNeighborhood } from "../../neighbors/manhattan.ts";
import { pairSeconds, passSeconds } from "../costs.ts";
import { wholeNumber } from "../params.ts";
import { defineSelector } from "./shared/define-selector.ts";
import { matrixBytes } from "./shared/estimates.ts";
import { summedScores } from "./shared/source-columns.ts";

/** Every row is visited, where the paper draws a sample, so nothing is random. Scores lie between -1 and 1. */
export const relieff = defineSelector({
  id: "relieff",
  title: "ReliefF",
  summary:
    "Keeps the columns that differ between a row and its neighbours of other classes, but not those of its own. " +
    "It finds columns that matter only together.",
  citation:
    "M. Robnik-Šikonja, I. Kononenko, Theoretical and empirical analysis of ReliefF and RReliefF, " +
    "Machine Learning 53, 2003",
  needs: "labels",
  random: false,
  readsCategories: true,
  params: { k: wholeNumber("How many neighbours of each class a row is compared with.").default(10) },
  cost: "Every row is compared with every other.",
  estimate: (shape, { k }) => ({
    seconds:
      0.8 * pairSeconds(shape.rows ** 2, shape.cols) + passSeconds(shape, Math.min(shape.rows, k * shape.classes) / 3),
    bytes: matrixBytes(shape.rows, shape.cols, 2),
  }),
  *select(data, { k }, run) {
    // Two categories differ in two 0/1 columns, which together count as one whole difference.
    const weights = data.features.map(({ category }) => (category === undefined ? 1 : 0.5));
    const ranged = mapCells(stretchColumns(data), (value, j) => value * weights[j]);
    const members = rowsByClass(data);
    const scores = new Float64Array(data.cols);

    function weigh(row: number, nearestByClass: number[][]): void {
      const own = data.labels[row];
      for (const [label, nearest] of nearestByClass.entries()) {
        const weight = label === own ? -1 : members[label].length / (data.rows - members[own].length);
        for (const other of nearest) addDifferences(scores, weight / nearest.length / data.rows, ranged, row, other);
      }
    }

    yield* run.upTo(1, forEachManhattanNeighborhood(ranged, members, k, weigh));
    return { scores: summedScores(data.features, scores) };
  },
});

function addDifferences(
  scores: Float64Array,
  weight: number,
  { cols, values }: Matrix,
  row: number,
  other: number,
): void {
  for (let j = 0; j < cols; j++) scores[j] += weight * Math.abs(values[row * cols + j] - values[other * cols + j]);
}
