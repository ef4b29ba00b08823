import { indicesWhere } from "../../base/indices.ts";
import { type Work, within } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import { neighborsOf } from "../../neighbors/search.ts";
import type { Certificate, Outcome } from "../method.ts";
import { sparedRows } from "../sparing.ts";
import { conflictingGroups, standingOfRows } from "./equal-rows.ts";
import { certificateOf, countTooFar, formatFactor, gapsTo, keptRowsOf, labelledRows, type Terms } from "./evidence.ts";

const CORRECT = { passing: "still classified correctly", failing: "no longer sure to be classified correctly" };

/**
 * Every row is strictly nearer to a kept row of its own class than to one of another, by the factor 1 + alpha, so the
 * promise holds under any tie rule. With k above 1: its class wins the vote outright at every removed row.
 * Rows that their equals outvote are exempt.
 */
export function* certifyConsistent(data: Dataset, outcome: Outcome, terms: Terms = {}): Work<Certificate> {
  const { alpha = 0, k = 1 } = terms;
  const kept = keptRowsOf(outcome);
  const { checked } = standingOfRows(data, sparedRows(data, terms));
  const setAside = data.rows - checked.length;
  if (k > 1) {
    const isKept = new Set(kept);
    const removed = checked.filter((row) => !isKept.has(row));
    return certificateOf({
      guarantee: "k-consistent",
      checked: removed.length,
      failed: yield* countOutvoted(data, removed, kept, k),
      setAside,
      noun: "removed row",
      passing: `${CORRECT.passing} by the ${k} nearest kept rows`,
      failing: `${CORRECT.failing} by the ${k} nearest kept rows`,
      k,
    });
  }
  const rows = labelledRows(data, checked);
  const members = labelledRows(data, kept);
  const friends = yield* within(0, 0.5, gapsTo(rows, members, "same"));
  const enemies = yield* within(0.5, 1, gapsTo(rows, members, "other"));
  const margin = `more than ${formatFactor(alpha)} times as far from the kept rows of other classes as from their own`;
  return certificateOf({
    checked: checked.length,
    failed: countTooFar(friends, enemies, alpha),
    setAside,
    ...(alpha === 0
      ? { guarantee: "consistent", ...CORRECT }
      : { guarantee: "alpha-consistent", passing: `${CORRECT.passing}, and ${margin}`, failing: `not ${margin}` }),
  });
}

/**
 * For a method that leans on the classifier's tie rule and sets nothing aside: 1-NN on the output, ties going to the
 * first kept row, classifies every row correctly. Rows that equal a row of another class are exempt.
 */
export function* certifyConsistentByRowOrder(data: Dataset, outcome: Outcome): Work<Certificate> {
  const exempt = new Set(conflictingGroups(data).flat());
  const checked = indicesWhere(data.rows, (row) => !exempt.has(row));
  return certificateOf({
    guarantee: "consistent",
    checked: checked.length,
    failed: yield* countOutvoted(data, checked, keptRowsOf(outcome), 1),
    setAside: exempt.size,
    passing: CORRECT.passing,
    failing: "no longer classified correctly",
  });
}

/** How many of `rows` see another class get as many votes as their own from the k nearest kept rows. */
function* countOutvoted(data: Dataset, rows: Int32Array, kept: Int32Array, k: number): Work<number> {
  const members = labelledRows(data, kept);
  const lists = yield* neighborsOf(labelledRows(data, rows), members, k);
  const votes = new Int32Array(data.classes.length);
  let failed = 0;
  for (let query = 0; query < rows.length; query++) {
    const own = data.labels[rows[query]];
    const first = query * lists.k;
    let rival = 0;
    for (let place = first; place < first + lists.k; place++) {
      const label = members.labels[lists.rows[place]];
      if (++votes[label] > rival && label !== own) rival = votes[label];
    }
    if (votes[own] <= rival) failed++;
    for (let place = first; place < first + lists.k; place++) votes[members.labels[lists.rows[place]]] = 0;
  }
  return failed;
}
