import type { Purpose } from "../../lib/jobs/auto/summary.ts";
import type { SearchGoal } from "../../workers/api/searches.ts";

/** The goal as it is typed. */
export interface GoalForm {
  purpose: Purpose;
  judge: string;
  against: "best" | "knn";
  aim: "loss" | "size";
  loss: string;
  size: string;
  budgetSeconds: number | undefined;
}

export const USUAL_FORM: GoalForm = {
  purpose: "model",
  judge: "forest",
  against: "best",
  aim: "loss",
  loss: "1",
  size: "5%",
  budgetSeconds: undefined,
};

/** The goal, or what is wrong with the form. */
export function readGoal(form: GoalForm): SearchGoal | string {
  const { purpose, judge, against, budgetSeconds } = form;
  const aim = readAim(form);
  if (typeof aim === "string") return aim;
  return { ...aim, budgetSeconds, purpose, ...(purpose === "training" ? { judge } : { against }) };
}

function readAim({ aim, loss, size }: GoalForm): SearchGoal | string {
  if (aim === "loss") {
    const maxLoss = numberIn(loss);
    return maxLoss >= 0 && maxLoss <= 100 ? { maxLoss } : "Give a number of points from 0 to 100.";
  }
  const isShare = size.trim().endsWith("%");
  const amount = numberIn(isShare ? size.trim().slice(0, -1) : size);
  const keep = isShare ? amount / 100 : amount;
  const sound = keep > 0 && (keep < 1 || (!isShare && Number.isInteger(keep)));
  return sound ? { keep } : "Give a whole number of rows, or a share under 100%.";
}

function numberIn(text: string): number {
  return text.trim() === "" ? Number.NaN : Number(text);
}
