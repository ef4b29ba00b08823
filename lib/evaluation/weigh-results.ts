// Sets a result against guessing and against a random choice. A lead counts only for a result that is of some use.
import type { CrossValidation } from "./comparison.ts";
import { gainOver, scoresAnswers } from "./measures.ts";
import type { FoldEvidence } from "./score-fold.ts";
import { givenUpClasses, losesClass, wordGivenUp } from "./small-classes.ts";
import { outcomeOf } from "./statistics/gap.ts";
import { againstGuess, againstRandom, type Court, type Finding, isBetter } from "./verdict.ts";

/** A result, with what it takes to test it against another on the same splits. */
export interface Tested<Result = CrossValidation> {
  result: Result;
  evidence: FoldEvidence[];
  /** Where `evidence` is the mean of several random draws in each fold, and `result` is only the first. */
  draws?: number;
}

export interface Setting extends Court {
  classes: readonly string[];
  /** Copies of training rows flatter the test rows' score. */
  leaks: boolean;
}

/** `full` is the same model on all rows, which shows what can be had of each class. */
export function weighAgainstGuess(
  { result, evidence }: Tested,
  full: CrossValidation | undefined,
  setting: Setting,
): Finding | null {
  const finding = againstGuess(evidence, setting.leaks ? evidence.map(({ apart }) => apart) : null, setting);
  if (!finding) return null;
  const { measure, apart, fault } = finding;
  const shown = apart
    ? withFigures(finding, result.copies?.measures[measure])
    : withFigures(finding, result.measures[measure]);
  if (fault) return shown;
  // AUC asks how the rows are ranked, and not where the line between the classes is drawn.
  if (measure === "auc") return { ...shown, fault: losesClass(result) ? "keeps no row of some class" : null };
  const givenUp = givenUpClasses(result, full, setting.repeats);
  return { ...shown, fault: givenUp.length > 0 ? wordGivenUp(givenUp, setting.classes, result) : null };
}

/** `guess` is what `weighAgainstGuess` found of `own`. */
export function weighAgainstRandom(
  drawn: "rows" | "columns",
  own: Tested,
  random: Tested,
  guess: Finding | null,
  court: Court,
): Finding | null {
  const [ours, theirs] = [own, random].map(({ evidence }) => evidence.map((fold) => fold.own));
  const finding = againstRandom(drawn, ours, theirs, court);
  if (!finding) return null;
  const { measure } = finding;
  const isUseless = guess && scoresAnswers(measure) && !isBetter(guess);
  return {
    ...withFigures(finding, own.result.measures[measure], random.draws ? undefined : random.result.measures[measure]),
    draws: random.draws && random.draws * random.evidence.length,
    fault: isUseless ? (outcomeOf(guess.gap) === "better" && guess.fault) || "does no better than guessing" : null,
  };
}

/** The test goes fold by fold, but a statement quotes the table, where some measures are pooled. */
function withFigures(finding: Finding, own = finding.gap.own, other = finding.gap.other): Finding {
  const gain = gainOver(finding.measure, own, other);
  return gain * finding.gap.gain > 0 ? { ...finding, gap: { ...finding.gap, own, other, gain } } : finding;
}
