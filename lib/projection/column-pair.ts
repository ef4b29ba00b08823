import { orderBy, sequence } from "../base/indices.ts";
import { Random } from "../base/random.ts";
import { type Work, within } from "../base/work.ts";
import { columnVariances } from "../data/column-statistics.ts";
import { type Dataset, subset } from "../data/dataset.ts";
import { fisherScores } from "../data/fisher-scores.ts";
import { type Matrix, pickColumns } from "../data/matrix.ts";
import { centreColumns } from "../linalg/columns.ts";
import { neighborsWithin } from "../neighbors/search.ts";
import { labelledRows } from "./labelled-rows.ts";

const MOST_CANDIDATES = 16;
const MOST_ROWS = 800;
const NEIGHBORS = 7;

/**
 * The two columns in whose plot a row's neighbours most often share its class, among those of highest Fisher score.
 * Without labels, the two of highest variance.
 */
export function* bestColumnPair(source: Dataset): Work<[number, number]> {
  if (source.cols <= 2) return [0, source.cols - 1];
  const labelled = labelledRows(source);
  if (new Set(labelled.labels).size < 2) {
    const [first, second] = orderBy(columnVariances(source), "descending");
    return [first, second];
  }
  const sample = subset(labelled, new Random(0, "column pair").sample(sequence(labelled.rows), MOST_ROWS));
  const candidates = orderBy(fisherScores(sample), "descending").subarray(0, MOST_CANDIDATES);
  const standard = centreColumns(pickColumns(sample, candidates), true);
  let best = { agreements: -1, first: 0, second: 1 };
  for (let second = 1; second < candidates.length; second++) {
    const progress = (second / candidates.length) ** 2;
    for (let first = 0; first < second; first++) {
      const plot = pickColumns(standard, [first, second]);
      const agreements = yield* within(progress, progress, countAgreements(plot, sample.labels));
      if (agreements > best.agreements) best = { agreements, first, second };
    }
  }
  return [candidates[best.first], candidates[best.second]];
}

function* countAgreements(plot: Matrix, labels: Int32Array): Work<number> {
  const { k, rows } = yield* neighborsWithin(plot, NEIGHBORS);
  return rows.filter((neighbor, place) => labels[neighbor] === labels[Math.floor(place / k)]).length;
}
