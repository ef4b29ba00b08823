import { indexOfLargest } from "../../base/indices.ts";
import { countOf } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import { columnStatistics } from "../../data/column-statistics.ts";
import type { Dataset } from "../../data/dataset.ts";
import { matrixOf } from "../../data/matrix.ts";
import { Cells } from "../../neighbors/cells.ts";
import { neighborsOf } from "../../neighbors/search.ts";
import { certifyCoverage } from "../certificates/coverage.ts";
import { keptRowsOf } from "../certificates/evidence.ts";
import { pairSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import { keep, keptCount } from "../params.ts";
import { type Reasoned, type Setting, withReasons } from "../reasons.ts";

/** Among equally far rows the first is taken. It stops short of `keep` once every row equals a kept one. */
export const kCenter = defineMethod({
  id: "k-center",
  title: "Greedy k-center",
  keywords: ["coreset", "diverse"],
  family: "sampling",
  changes: { rows: "chosen" },
  summary:
    "Starts in the middle and keeps adding the row farthest from those kept. It needs no labels, so it can pick " +
    "the rows to label. It favours outliers.",
  citation:
    "T. F. Gonzalez, Clustering to minimize the maximum intercluster distance, Theoretical Computer Science 38, 1985",
  needs: "nothing",
  random: false,
  playable: true,
  guarantee: "Every row is within the reported radius of a kept row. No set of that size has under half the radius.",
  params: { keep: keep("Rows to keep").default(0.05) },
  cost: "Rows x rows kept, at most.",
  estimate: (shape, params) => {
    const rowsOut = keptCount(params.keep, shape.rows);
    return { seconds: pairSeconds(shape.rows * rowsOut, shape.cols), rowsOut };
  },
  ...withReasons(addFarthest),
  certify: (data, outcome) => certifyCoverage(data, keptRowsOf(outcome), outcome.figures?.radius ?? 0),
});

function* addFarthest(data: Dataset, { frame }: Setting, params: { keep: number }): Work<Reasoned> {
  const centres = new Int32Array(keptCount(params.keep, data.rows));
  using cells = new Cells(data);
  const { owners, gaps } = cells;
  let [farthest] = (yield* neighborsOf(matrixOf([columnStatistics(data).mean]), data, 1)).rows;
  let count = 0;
  do {
    const { rows, squaredDistances } = cells.wonBy(farthest, centres.subarray(0, count));
    for (let place = 0; place < rows.length; place++) {
      owners[rows[place]] = farthest;
      gaps[rows[place]] = squaredDistances[place];
    }
    centres[count++] = farthest;
    farthest = indexOfLargest(gaps);
    frame(() => ({
      caption: `${countOf(count, "row")}, radius ${lengthOf(gaps[farthest])}`,
      kept: centres.slice(0, count),
    }));
    yield count / centres.length;
  } while (count < centres.length && gaps[farthest] > 0);
  return {
    rows: { kept: centres.slice(0, count).sort() },
    distances: (count + 1) * data.rows,
    figures: { radius: rootAtLeast(gaps[farthest]) },
    reasonFor: (row) => ({
      reason: `It lies ${lengthOf(gaps[row])} from a kept row, within the radius of ${lengthOf(gaps[farthest])}.`,
      rows: [owners[row]],
    }),
  };
}

function lengthOf(square: number): number {
  return Number(Math.sqrt(square).toPrecision(4));
}

/** A root that is rounded down would leave the farthest row outside. */
function rootAtLeast(square: number): number {
  const root = Math.sqrt(square);
  return root * root < square ? root * (1 + Number.EPSILON) : root;
}
