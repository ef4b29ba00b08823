import type { Verdict } from "./comparison.ts";
import type { AgainstGuess, Evidence } from "./evidence.ts";
import { formatMeasure, type MeasureName, measureInWords, scoresAnswers } from "./measures.ts";
import { type Gap, gapBetween, outcomeOf } from "./statistics/gap.ts";

/** What is the same for every verdict on a data set. */
export interface Court {
  /** The main one first. */
  measures: readonly MeasureName[];
  repeats: number;
}

type Drawn = "rows" | "columns";

const PHRASES = { better: "does better than", level: "does no better than", worse: "does worse than" } as const;

/** Density error is taken in the kept columns, and neighbour recall among all rows. */
const BLIND_TO: Record<Drawn, MeasureName[]> = { rows: ["neighbor-recall"], columns: ["llr", "kli"] };

export function isBlindTo(drawn: Drawn, measure: MeasureName): boolean {
  return BLIND_TO[drawn].includes(measure);
}

/**
 * Across folds two rows can each be answered from the other, and are then right or wrong together. That is so for about
 * half of the rows under 1-NN, and for fewer under any smoother model.
 */
const ECHO = 1.5;

/** A test's result, before it is put into words. */
export interface Finding {
  against: Verdict["against"];
  measure: MeasureName;
  gap: Gap;
  /** It was taken on the test rows without a copy in training. */
  apart?: boolean;
  /** The rival's figure is the mean of this many draws, more than the table shows. */
  draws?: number;
  /** Why a lead is worth nothing, to follow "but". */
  fault?: string | null;
}

export function isBetter({ gap, fault }: Finding): boolean {
  return !fault && outcomeOf(gap) === "better";
}

/** `subject` opens the statement. */
export function verdictOf(subject: string, { against, measure, gap, apart, draws, fault }: Finding): Verdict {
  const { own, other, gain, p } = gap;
  const tested = outcomeOf(gap);
  const isWithheld = tested === "better" && Boolean(fault);
  const guessing = measure === "macro-f1" ? "guessing at random" : "guessing";
  const rival = against === "guess" ? guessing : `as many random ${against}`;
  const figures = [
    `${measureInWords(measure)} ${formatMeasure(measure, own)} against ${formatMeasure(measure, other)}`,
    draws ? ` over ${draws} draws` : "",
    apart ? " without the help of copies" : "",
    tested === "level" && gain > 1e-12 && p !== null ? ", a gap within the noise" : "",
  ].join("");
  const phrase = p === null ? "cannot be tested on one split against" : PHRASES[tested];
  const finding = isWithheld ? `scores above ${rival} (${figures}), but ${fault}` : `${phrase} ${rival} (${figures})`;
  const outcome = isWithheld ? "level" : tested;
  return {
    against,
    measure,
    gain,
    outcome,
    statement: `${subject} ${finding}.`,
    finding,
    fault: (isWithheld && fault) || null,
    p,
  };
}

/** Goes by the first measure that the choice can change; null if the folds lack it. */
export function againstRandom(
  against: Drawn,
  own: readonly Evidence[],
  random: readonly Evidence[],
  { measures, repeats }: Court,
): Finding | null {
  const measure = measures.find((name) => !isBlindTo(against, name));
  const gap = measure && gapBetween(measure, own, random, repeats);
  return measure && gap ? { against, measure, gap } : null;
}

/** Goes by the first measure that scores answers. With `apart`, the test rows that have a copy in training do not count. */
export function againstGuess(
  all: readonly AgainstGuess[],
  apart: readonly AgainstGuess[] | null,
  { measures, repeats }: Court,
): Finding | null {
  const measure = measures.find(scoresAnswers);
  if (!measure) return null;
  const gapOn = (folds: readonly AgainstGuess[]): Gap | null =>
    gapBetween(
      measure,
      folds.map(({ own }) => own),
      folds.map(({ guess }) => guess),
      repeats,
      folds.length > 1 ? ECHO : 1,
    );
  const gap = gapOn(all);
  if (!gap) return null;
  const finding: Finding = { against: "guess", measure, gap };
  if (!apart || !isBetter(finding)) return finding;
  const honest = gapOn(apart);
  if (!honest) return { ...finding, fault: "is tested only on copies of its training rows" };
  return outcomeOf(honest) === "better" ? finding : { ...finding, gap: honest, apart: true };
}
