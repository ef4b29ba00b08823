import { indicesWhere, marksOf } from "../../base/indices.ts";
import { countOf } from "../../base/wording.ts";
import { finish, type Work } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import { rowRange } from "../../data/matrix.ts";
import { neighborsOf, neighborsWithin } from "../../neighbors/search.ts";
import type { Explanation, KeptRows } from "../method.ts";
import { Ballot } from "../vote.ts";
import type { Verdict } from "./sieve.ts";

/** Keeps the rows whose k nearest other rows elect their class for every k from `kMin` to `kMax`. */
export function* keepUnopposed(data: Dataset, kMin: number, kMax: number): Work<{ rows: KeptRows; distances: number }> {
  const lists = yield* neighborsWithin(data, kMax);
  const ballot = new Ballot(data.labels, data.classes.length);
  const kept = indicesWhere(data.rows, (row) => {
    for (let k = Math.max(1, Math.min(kMin, lists.k)); k <= lists.k; k++) {
      if (ballot.winner(lists, row, k) !== data.labels[row]) return false;
    }
    return true;
  });
  return { rows: { kept }, distances: (data.rows * (data.rows - 1)) / 2 };
}

/** The first of those votes that went against a removed row. */
export function explainOpposition(data: Dataset, row: number, kMin: number, kMax: number): Explanation {
  const lists = finish(neighborsOf(rowRange(data, row, row + 1), data, kMax + 1));
  const others = lists.rows.filter((other) => other !== row).slice(0, kMax);
  const ballot = new Ballot(data.labels, data.classes.length);
  const winnerOf = (k: number): number => ballot.winner({ ...lists, rows: others }, 0, k);
  let k = Math.min(kMin, others.length);
  while (k < others.length && winnerOf(k) === data.labels[row]) k++;
  const voters = k === 1 ? "nearest neighbour" : countOf(k, "nearest neighbour");
  return {
    reason: `Its ${voters} voted for ${JSON.stringify(data.classes[winnerOf(k)])}.`,
    rows: [...others.slice(0, k)],
  };
}

/** `enn` as one round of a longer method. `occasion` opens the reason, as in "In round 2". */
export function* ennVerdict(data: Dataset, k: number, occasion: string): Work<Verdict> {
  const { rows, distances } = yield* keepUnopposed(data, k, k);
  const unopposed = marksOf(data.rows, rows.kept);
  return {
    keeps: (place) => unopposed[place] === 1,
    explain(left, place) {
      const told = explainOpposition(left, place, k, k);
      return { ...told, reason: `${occasion}, ${told.reason[0].toLowerCase()}${told.reason.slice(1)}` };
    },
    distances,
  };
}
