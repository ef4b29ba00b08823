import type { Estimate, Shape } from "../../method.ts";
import { forestSeconds } from "../../models/tree-model.ts";
import { keptCount } from "../../params.ts";
import { studentTrees } from "./forest-student.ts";
import { affordsLines } from "./panel.ts";
import { TEACHER_TREES } from "./teacher.ts";

/** How often a row is tried in a student's leaves, for each row that is kept. */
const TRIALS_PER_SEAT = 22;
/** Over the kept rows, in each round. */
const LINEAR_PASSES = 50;

export function estimateGuided(shape: Shape, { keep, rounds }: { keep: number; rounds: number }): Estimate {
  const { rows, cols, classes } = shape;
  const rowsOut = keptCount(keep, rows);
  const perRound = studentTrees(rowsOut);
  const trees = rounds * perRound;
  const growing = forestSeconds({ ...shape, rows: rowsOut }, trees) + trees * rows * Math.log2(rowsOut + 1) * 2e-9;
  const trying = TRIALS_PER_SEAT * perRound * (rowsOut * (1e-7 + Math.sqrt(cols) * 2e-8) + rows * 6e-9);
  const cacheMisses = Math.max(1, Math.min(5, Math.sqrt(rows / 10_000)));
  const lines = affordsLines(shape, rowsOut) ? Math.max(1, classes - 1) : 0;
  const fitting = rounds * LINEAR_PASSES * rowsOut * lines * (cols + 25) * 3e-10;
  return {
    seconds: forestSeconds(shape, TEACHER_TREES) + growing + cacheMisses * trying + fitting,
    bytes: rows * (19 * cols + 32 * classes + 4 * perRound + 200) + 36 * perRound * rowsOut,
    rowsOut,
  };
}
