import { classCounts, type Dataset } from "../../data/dataset.ts";
import { fisherScores } from "../../data/fisher-scores.ts";
import type { Matrix } from "../../data/matrix.ts";
import { centreColumns } from "../../linalg/columns.ts";
import { transpose } from "../../linalg/elementwise.ts";
import { passSeconds } from "../costs.ts";
import { columnsToKeep, defineSelector } from "./shared/define-selector.ts";
import { matrixBytes } from "./shared/estimates.ts";

/** Each choice costs a pass over the data. Past this many, or `keep`, the rest are ranked as they stand. */
const MOST_CHOICES = 500;
/** The quotient of a column that no chosen one correlates with would have no limit. */
const LEAST_CORRELATION = 0.001;

/** The F-test correlation quotient (FCQ) form. The scores are the F statistics; the ranking is the order of choice. */
export const mrmr = defineSelector({
  id: "mrmr",
  title: "Minimum redundancy, maximum relevance",
  summary: "Adds, in turn, the column that best tells the classes apart for how little it repeats those chosen.",
  citation:
    "H. Peng, F. Long, C. Ding, Feature selection based on mutual information: criteria of max-dependency, " +
    "max-relevance, and min-redundancy, IEEE Trans. PAMI 27(8), 2005; in the F-test correlation quotient form",
  needs: "labels",
  random: false,
  params: {},
  cost: `A pass over the data for each column chosen. Past ${MOST_CHOICES} or keep, the rest are ranked in one go.`,
  estimate: (shape, { keep }) => ({
    seconds: passSeconds(shape, 8 + choicesFor(columnsToKeep(keep, shape.cols), shape.cols) / 6),
    bytes: matrixBytes(shape.rows, shape.cols, 4),
  }),
  *select(data, _params, run) {
    const scores = fStatistics(data);
    const columns = transpose(centreColumns(data, true));
    const correlations = new Float64Array(data.cols);
    const chosen: number[] = [];
    const open = Array.from(scores.keys());
    const quotient = (j: number): number =>
      chosen.length === 0 ? scores[j] : scores[j] / Math.max(LEAST_CORRELATION, correlations[j] / chosen.length);

    const choices = choicesFor(run.keep, data.cols);
    while (chosen.length < choices) {
      const best = open.reduce((leader, j) => (quotient(j) > quotient(leader) ? j : leader));
      chosen.push(...open.splice(open.indexOf(best), 1));
      for (const [place, j] of open.entries()) {
        correlations[j] += Math.abs(meanProduct(columns, best, j));
        if (place % 256 === 0) yield 0;
      }
      run.reach(chosen.length / choices);
    }
    return { scores, ranking: Int32Array.from([...chosen, ...open.sort((a, b) => quotient(b) - quotient(a))]) };
  },
});

function choicesFor(keep: number, cols: number): number {
  return Math.min(cols, Math.max(keep, MOST_CHOICES));
}

function fStatistics(data: Dataset): Float64Array {
  const classes = classCounts(data).filter((count) => count > 0).length;
  const freedom = Math.max(1, data.rows - classes) / Math.max(1, classes - 1);
  return fisherScores(data).map((ratio) => ratio * freedom);
}

function meanProduct({ cols, values }: Matrix, first: number, second: number): number {
  let total = 0;
  for (let i = first * cols, j = second * cols, end = i + cols; i < end; i++, j++) total += values[i] * values[j];
  return total / cols;
}
