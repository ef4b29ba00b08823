import { indicesWhere } from "../../base/indices.ts";
import { type Work, within } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import type { Certificate, Outcome } from "../method.ts";
import { sparedRows } from "../sparing.ts";
import { standingOfRows } from "./equal-rows.ts";
import { certificateOf, countTooFar, formatFactor, gapsTo, keptRowsOf, labelledRows, type Terms } from "./evidence.ts";

/**
 * Every row is strictly nearer to a kept row of its own class than to any row of another, kept or not, by the factor
 * 1 + alpha. Rows that their equals outvote are exempt, and count as enemies only if they were kept all the same.
 */
export function* certifySelective(data: Dataset, outcome: Outcome, terms: Terms = {}): Work<Certificate> {
  const { alpha = 0 } = terms;
  const kept = keptRowsOf(outcome);
  const { present, checked } = standingOfRows(data, sparedRows(data, terms));
  const counts = new Uint8Array(data.rows);
  for (const row of present) counts[row] = 1;
  for (const row of kept) counts[row] = 1;
  const rivals = labelledRows(
    data,
    indicesWhere(data.rows, (row) => counts[row] === 1),
  );
  const rows = labelledRows(data, checked);
  const friends = yield* within(0, 0.3, gapsTo(rows, labelledRows(data, kept), "same"));
  const enemies = yield* within(0.3, 1, gapsTo(rows, rivals, "other"));
  const nearer = alpha === 0 ? "nearer" : `more than ${formatFactor(alpha)} times nearer`;
  const claim = `${nearer} to a kept row of the same class than to any row of another, kept or not`;
  return certificateOf({
    guarantee: alpha === 0 ? "selective" : "alpha-selective",
    checked: checked.length,
    failed: countTooFar(friends, enemies, alpha),
    setAside: data.rows - checked.length,
    passing: `still classified correctly, and ${claim}`,
    failing: `not ${claim}`,
  });
}
