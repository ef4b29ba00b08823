import { gather } from "../../../base/indices.ts";
import type { Notice } from "../../../base/notice.ts";
import { mean } from "../../../base/summaries.ts";
import { countOf } from "../../../base/wording.ts";
import { classCounts, type Dataset, type Targets } from "../../../data/dataset.ts";
import { columnOf } from "../../../data/matrix.ts";

const MOST_NAMED = 6;

/** Its figures are "before NAME" and "after NAME": each class's share in percent, or each target's mean. */
export function biasNotice(data: Dataset, kept: Int32Array): Notice {
  const hasClasses = data.classes.length > 0;
  const shifts = hasClasses ? shareShifts(data, kept) : meanShifts(data.targets as Targets, kept);
  const show = (value: number): string => (hasClasses ? `${value.toFixed(1)}%` : String(Number(value.toPrecision(4))));
  const told = shifts
    .slice(0, MOST_NAMED)
    .map(({ name, before, after }) => `${name} ${show(before)} to ${show(after)}`);
  if (shifts.length > MOST_NAMED) told.push(`and ${countOf(shifts.length - MOST_NAMED, "smaller change")}`);
  return {
    kind: "not-a-fair-sample",
    level: "warning",
    text:
      `These rows are not a fair sample: means${hasClasses ? ", class shares and predicted probabilities" : " and spreads"} ` +
      `taken from them are biased. ${hasClasses ? "Class shares" : "Means"} before and after: ${told.join(", ")}.`,
    figures: Object.fromEntries(
      shifts.flatMap(({ name, before, after }) => [
        [`before ${name}`, before],
        [`after ${name}`, after],
      ]),
    ),
  };
}

interface Shift {
  name: string;
  before: number;
  after: number;
}

/** The largest change first. */
function shareShifts({ classes, labels }: Dataset, kept: Int32Array): Shift[] {
  const before = classCounts({ classes, labels });
  const after = classCounts({ classes, labels: gather(labels, kept) });
  return classes
    .map((name, label) => ({
      name,
      before: (100 * before[label]) / labels.length,
      after: (100 * after[label]) / kept.length,
    }))
    .filter((shift) => shift.before > 0)
    .sort((a, b) => Math.abs(b.after - b.before) - Math.abs(a.after - a.before));
}

function meanShifts(targets: Targets, kept: Int32Array): Shift[] {
  return targets.names.map((name, j) => {
    const column = columnOf(targets, j);
    return { name, before: mean(column), after: mean(gather(column, kept)) };
  });
}
