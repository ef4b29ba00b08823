// Why each row was kept or left, as a few numbers, and those in words.
import { countOf } from "../../../base/wording.ts";
import type { Dataset } from "../../../data/dataset.ts";
import { columnOf, type Matrix } from "../../../data/matrix.ts";
import { standardTarget } from "../../../learners/goal.ts";
import type { ForestStudent } from "./forest-student.ts";

const FATES = ["left", "dropped", "typical", "chosen"] as const;
export type Fate = (typeof FATES)[number];

/** `teacher` and `student` are the vote for the row's own class, or the first target in standard units. */
export const GROUNDS = ["fate", "round", "teacher", "trust", "student", "helped"] as const;

export function record(
  grounds: Matrix,
  row: number,
  student: ForestStudent,
  fate: Fate,
  round: number,
  helped: number,
): void {
  const { goal, beliefs, trust } = student.teaching;
  const own = goal.classes > 0 ? row * goal.classes + goal.answers[row] : row;
  const { values } = grounds;
  let at = row * GROUNDS.length;
  values[at++] = FATES.indexOf(fate);
  values[at++] = round;
  values[at++] = beliefs.values[own];
  values[at++] = trust[row];
  values[at++] = student.beliefs[own];
  values[at] = helped;
}

export function wordGrounds(data: Dataset, row: number, grounds: Float64Array): string {
  const [fate, round, teacher, trust, student, helped] = grounds;
  const targets = data.classes.length === 0 ? data.targets : null;
  const restore = targets && standardTarget(columnOf(targets, 0)).restore;
  const brief = (value: number): number => Number(value.toPrecision(4));
  const said = (belief: number): string =>
    restore ? `predicted ${brief(restore(belief))}` : `gave its class ${Math.round(100 * belief)}% of the vote`;
  const truth = targets ? `Its ${targets.names[0]} is ${brief(targets.values[row * targets.cols])}. ` : "";
  const byTeacher = `A forest on the other rows ${said(teacher)}`;
  switch (FATES[fate]) {
    case "chosen":
      return (
        `${truth}${byTeacher}, and one on the rows kept before round ${round} ${said(student)}. ` +
        (helped > 0
          ? `Adding it promised better answers on ${countOf(helped, "row")}.`
          : "It was the best of the rows on offer.")
      );
    case "typical":
      return `${truth}${byTeacher}. It was drawn as a typical row, ${round === 0 ? "to start from" : "so that its class keeps its share"}.`;
    case "dropped":
      return `It was kept at first. By round ${round} the other kept rows taught the same, and it made room for a better one.`;
    default:
      return `${truth}${byTeacher}${trust < 0.1 ? ", so it may well be noise." : ". Other rows had more to teach."}`;
  }
}
