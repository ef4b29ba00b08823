import { Random } from "../../base/random.ts";
import { type Work, within } from "../../base/work.ts";
import type { Dataset, LabelledRows } from "../../data/dataset.ts";
import { type Matrix, zeros } from "../../data/matrix.ts";
import { nearestEnemies, neighborsOf } from "../../neighbors/search.ts";
import type { Certificate, Outcome } from "../method.ts";
import { sparedRows } from "../sparing.ts";
import { countBordering } from "./bordering.ts";
import { standingOfRows } from "./equal-rows.ts";
import { certificateOf, keptRowsOf, labelledRows, type Terms } from "./evidence.ts";

/** The numbers that a proof may handle, which is a few seconds' worth. */
const PROOF_BUDGET = 6e8;
const TRIAL_ROWS = 20_000;

/**
 * 1-NN is unchanged everywhere off the boundary exactly when no removed row, put back among the kept ones, would
 * share a Voronoi wall with an enemy. Where that costs too much to prove, the two classifiers are compared on made-up
 * rows, which can refute the promise but not prove it; the statement says so.
 */
export function* certifyBoundary(
  data: Dataset,
  outcome: Outcome,
  terms: Terms = {},
  budget = PROOF_BUDGET,
): Work<Certificate> {
  const kept = keptRowsOf(outcome);
  const { present } = standingOfRows(data, sparedRows(data, terms));
  const isKept = new Set(kept);
  const removed = present.filter((row) => !isKept.has(row));
  const shared = { guarantee: "boundary-preserving", setAside: data.rows - present.length };
  const bordering = yield* within(0, 0.8, countBordering(data, { present, removed, kept }, budget));
  if (bordering !== null) {
    return certificateOf({
      ...shared,
      checked: removed.length,
      failed: bordering,
      noun: "removed row",
      passing: "clear of the decision boundary, so 1-NN gives every possible row the same class as before",
      failing: "needed for the decision boundary",
    });
  }
  const all = labelledRows(data, present);
  const members = labelledRows(data, kept);
  const trials = yield* within(0.8, 0.9, trialRows(all));
  const before = (yield* within(0.9, 0.95, neighborsOf(trials, all, 1))).rows;
  const after = (yield* within(0.95, 1, neighborsOf(trials, members, 1))).rows;
  return certificateOf({
    ...shared,
    checked: trials.rows,
    failed: before.filter((row, trial) => all.labels[row] !== members.labels[after[trial]]).length,
    noun: "random trial row",
    passing: "classified as before, which is evidence and not proof, since a proof would take too long on this data",
    failing: "classified differently than before",
  });
}

/** Rows scattered about the midpoints between rows and their nearest enemies, where the boundary runs. */
function* trialRows(points: LabelledRows): Work<Matrix> {
  const { cols, values } = points;
  const enemies = yield* nearestEnemies(points, points.labels);
  const random = new Random(0, "boundary trials");
  const trials = zeros(TRIAL_ROWS, cols);
  for (let trial = 0; trial < TRIAL_ROWS; trial++) {
    const enemy = Math.max(0, enemies.rows[random.below(points.rows)]);
    const other = Math.max(0, enemies.rows[enemy]);
    const spread = enemies.rows[enemy] < 0 ? 1 : Math.sqrt(enemies.squaredDistances[enemy] / cols);
    for (let j = 0; j < cols; j++) {
      trials.values[trial * cols + j] =
        (values[enemy * cols + j] + values[other * cols + j]) / 2 + spread * random.normal();
    }
  }
  return trials;
}
