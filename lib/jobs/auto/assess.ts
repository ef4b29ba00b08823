// Says what the held-out rows show about the winner, and whether it meets the goal.
import { indexOfLargest } from "../../base/indices.ts";
import { countOf } from "../../base/wording.ts";
import { classCounts, type Dataset } from "../../data/dataset.ts";
import type { Split } from "../../evaluation/folds.ts";
import { keptShare } from "../../evaluation/pareto.ts";
import type { Goal, Trial } from "./goal.ts";
import { noiseOfGap } from "./race.ts";

interface HeldOut {
  accuracy: number;
  fullAccuracy: number;
  chanceAccuracy: number;
  heldOutRows: number;
}

/** Below this many held-out rows, the user is told how rough the accuracy is. */
const FEW_ROWS = 200;

const points = (value: number): string => `${value.toFixed(2)} points`;

export function chanceOn({ labels, classes }: Dataset, { train, test }: Split): number {
  const largest = indexOfLargest(classCounts({ classes, labels: train.map((row) => labels[row]) }));
  return (100 * test.filter((row) => labels[row] === largest).length) / test.length;
}

export function assess(
  goal: Goal,
  winner: Trial,
  rowsOut: number,
  heldOut: HeldOut,
): { goalMet: boolean; notices: string[] } {
  const { accuracy, fullAccuracy, chanceAccuracy, heldOutRows } = heldOut;
  const miss = missOf(goal, winner, rowsOut);
  const notices = miss ? [miss] : [];
  const loss = fullAccuracy - accuracy;
  const isRefuted = loss - 2 * noiseOfGap(accuracy, fullAccuracy, heldOutRows) > goal.maxLoss;
  if (!miss && loss > goal.maxLoss + 1e-9) {
    const reading = isRefuted ? "That is too much to be luck: the goal is not met" : "A gap of that size can be luck";
    notices.push(
      `The winner met the goal in the search, but loses ${points(loss)} on the ${countOf(heldOutRows, "held-out row")}. ${reading}.`,
    );
  }
  const marginAt = (percent: number): number => 2 * Math.sqrt((percent * (100 - percent)) / heldOutRows);
  if (accuracy <= chanceAccuracy + marginAt(chanceAccuracy)) {
    notices.push(
      `The held-out accuracy of ${accuracy.toFixed(1)}% is no better than chance: always guessing the largest class gets ${chanceAccuracy.toFixed(1)}%.`,
    );
  }
  if (heldOutRows < FEW_ROWS) {
    notices.push(
      `Only ${countOf(heldOutRows, "row")} could be held out, so each is worth ${points(100 / heldOutRows)} of accuracy.`,
    );
  }
  return { goalMet: !miss && !isRefuted, notices };
}

function missOf(goal: Goal, winner: Trial, rowsOut: number): string | null {
  const nearest = `The nearest is ${JSON.stringify(winner.pipeline)}`;
  if (keptShare(winner) >= 100)
    return "Nothing meets the goal: no pipeline that reduces the data was tried to the end.";
  if (rowsOut > goal.mostRows) {
    return `Nothing meets the goal of at most ${countOf(goal.mostRows, "row")}. ${nearest}, with ${countOf(rowsOut, "row")}.`;
  }
  if (winner.loss <= goal.maxLoss + 1e-9) return null;
  return `Nothing meets the goal of losing at most ${points(goal.maxLoss)}. ${nearest}, which lost ${points(winner.loss)} in the search.`;
}
