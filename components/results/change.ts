import type { FinishedResult } from "../../lib/evaluation/comparison.ts";
import { formatMeasure, gainOver, MEASURES, type MeasureName, pointOf } from "../../lib/evaluation/measures.ts";
import { deservesPraise, guessVerdict } from "../../lib/evaluation/standing.ts";
import { formatDifference } from "../ui/format.ts";

/** A loss beyond this many points is pointed out. */
const NOTABLE_LOSS = 2;

type Scored = Pick<FinishedResult, "measures" | "guess" | "verdicts">;

/** The badge beside a result's score: what it gains on all rows, unless it is of no use. */
export function changeFrom(
  measure: MeasureName,
  own: Scored,
  full: Pick<Scored, "measures">,
): { text: string; tone: "gain" | "loss" | "plain" } | null {
  if (!deservesPraise(own, measure)) {
    return { text: guessVerdict(own)?.fault ? "of little use" : "no better than guessing", tone: "loss" };
  }
  const [value, baseline] = [own.measures[measure], full.measures[measure]];
  // Without a guess there is no scale to tell a large loss by.
  if (value === undefined || baseline === undefined || (!MEASURES[measure].percent && own.guess[measure] === undefined))
    return null;
  // So that the difference is that of the two figures beside it.
  const [shown, before] = [value, baseline].map((figure) => Number(formatMeasure(measure, figure)));
  const gain = gainOver(measure, shown, before);
  const tone = gain < -NOTABLE_LOSS * pointOf(measure, own.guess) ? "loss" : gain >= 0 ? "gain" : "plain";
  if (MEASURES[measure].percent) return { text: `${formatDifference(gain)} points`, tone };
  return {
    text: gain === 0 ? "the same" : `${formatMeasure(measure, Math.abs(gain))} ${gain > 0 ? "better" : "worse"}`,
    tone,
  };
}
