// Where a result stands among guessing, random rows and all rows: as marks on a scale, and in one sentence.
import { countOf } from "../../lib/base/wording.ts";
import { formatMeasure, gainOver, MEASURES, type MeasureName } from "../../lib/evaluation/measures.ts";
import { deservesPraise, guessVerdict } from "../../lib/evaluation/standing.ts";
import type { FitSummary, Yardstick } from "../../workers/api/runs.ts";
import { measurePhrase } from "./measure-words.ts";
import { measureText, type Scorecard } from "./scorecard.ts";

export interface ScaleMark {
  title: string;
  value: number;
  own?: boolean;
}

/** The pipeline's own model on all rows. */
function unreducedOf({ full, measures: [main] }: Scorecard): Yardstick | null {
  const score = full?.measures[main];
  return full && score !== undefined ? { model: full.pipeline.replace(/.* \| /, ""), score } : null;
}

/** The best on all rows: the yardstick, unless the pipeline's own model does better there. */
export function bestOf(scorecard: Scorecard, yardstick: Yardstick | null): Yardstick | null {
  const own = unreducedOf(scorecard);
  return yardstick && own && gainOver(scorecard.measures[0], own.score, yardstick.score) > 0 ? own : yardstick;
}

/** From the worst to the best. With `unreduced`, the pipeline's own model on all rows has a mark even beside a better one. */
export function marksOf(scorecard: Scorecard, best: Yardstick | null, unreduced: boolean): ScaleMark[] {
  const { own, full, baselines, measures } = scorecard;
  const [main] = measures;
  const random = baselines.find(({ drawn }) => drawn === "rows") ?? baselines.find(({ drawn }) => drawn !== null);
  const whole = full?.measures[main];
  const showsWhole = unreduced || !best;
  const marks = [
    { title: "Guessing", value: own.guess[main] },
    { title: `Random ${random?.drawn}`, value: random?.measures[main] },
    { title: own.reduction > 0 ? "These rows" : "This pipeline", value: own.measures[main], own: true },
    { title: "Without reduction", value: showsWhole ? whole : undefined },
    { title: "Best on all rows", value: showsWhole && best?.score === whole ? undefined : best?.score },
  ];
  return marks
    .filter((mark): mark is ScaleMark => mark.value !== undefined)
    .sort((a, b) => gainOver(main, a.value, b.value));
}

/** Why a result is not to be praised, if it is not. */
export function faultOf({ own, measures: [main] }: Scorecard): string | null {
  if (deservesPraise(own, main)) return null;
  return guessVerdict(own)?.fault ? "of little use" : "no better than guessing";
}

export function rowsInWords({ rowsOut, made }: Pick<FitSummary, "rowsOut" | "made">): string {
  return countOf(rowsOut, made ? "made row" : "real row");
}

const AGAINST_RANDOM = { better: "better than", level: "not clearly better than", worse: "worse than" };

/** `subject` is what predicts, such as "A forest trained on these 250 real rows". */
export function sentenceOf(subject: string, scorecard: Scorecard, best: Yardstick | null): string {
  const { own, measures } = scorecard;
  const [main] = measures;
  const score = own.measures[main];
  if (score === undefined) return "";
  const verdict = own.verdicts.find(({ against }) => against !== "guess");
  const fault = faultOf(scorecard);
  const rival = best ?? unreducedOf(scorecard);
  const standing = [
    fault ?? (verdict && `${AGAINST_RANDOM[verdict.outcome]} as many random ${verdict.against}`),
    rival && `${gapInWords(main, score, rival.score)} ${rival.model} on all rows`,
  ].filter(Boolean);
  return `${subject} ${scoreInWords(main, score)}${standing.length > 0 ? `: ${standing.join(", and ")}` : ""}.`;
}

function scoreInWords(measure: MeasureName, score: number): string {
  const text = measureText(measure, score);
  if (measure === "accuracy") return `gets ${text} of unseen rows right`;
  if (measure === "r2" && score > 0) return `explains ${text} of the variation in unseen rows`;
  return `scores ${text} in ${measurePhrase(measure)}`;
}

/** The gap is that of the two figures as they are shown. */
function gapInWords(measure: MeasureName, score: number, other: number): string {
  const [shown, against] = [score, other].map((figure) => Number(formatMeasure(measure, figure)));
  const gain = gainOver(measure, shown, against);
  if (gain === 0) return "level with";
  return `${formatMeasure(measure, Math.abs(gain))}${MEASURES[measure].percent ? " points" : ""} ${gain > 0 ? "ahead of" : "behind"}`;
}
