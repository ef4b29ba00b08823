import { indicesWhere } from "../base/indices.ts";
import type { Notice } from "../base/notice.ts";
import { listNames } from "../base/wording.ts";
import type { Dataset } from "../data/dataset.ts";
import type { Prediction } from "../methods/method.ts";
import type { FoldResult } from "./comparison.ts";
import { confusionOf } from "./confusion.ts";
import { type AgainstGuess, blocksOf, evidenceOf } from "./evidence.ts";
import type { Split } from "./folds.ts";
import { canMeasure, freeMeasures, scoresAnswers } from "./measures.ts";
import { regressionError } from "./regression-error.ts";
import { guessed, type Scorer, scorerOf } from "./score-answers.ts";
import type { MeasureOptions } from "./shape-measures.ts";

export interface FoldEvidence extends AgainstGuess {
  /** On the test rows without a copy in training. */
  apart: AgainstGuess;
}

export interface FoldScores extends Pick<FoldResult, "confusion" | "measures" | "guess" | "copies" | "noticed"> {
  evidence: FoldEvidence;
}

/** Scores the answers for `test`, which holds the rows `split.test`, beside guessing. */
export function scoreFold(
  { train, test, split }: { train: Dataset; test: Dataset; split: Split },
  prediction: Prediction | null,
  { measures = [], testedBy = [] }: MeasureOptions,
): FoldScores {
  const wanted = [...new Set([...freeMeasures(test), ...measures, ...testedBy])];
  const names = wanted.filter(scoresAnswers).filter((name) => canMeasure(name, test));
  const tested = names.filter((name) => testedBy.includes(name));
  const [own, guess] = [prediction, prediction && guessed(train, test.rows)].map(
    (answers): Scorer => (answers ? scorerOf(train, test, answers) : () => ({})),
  );
  const blocks = blocksOf(split.test, split.units);
  const evidenceOn = (counted: Uint8Array): AgainstGuess => ({
    own: evidenceOf(own, tested, blocks, counted),
    guess: evidenceOf(bestBlind(guess, test), tested, blocks, counted),
  });
  const all = new Uint8Array(test.rows).fill(1);
  const copied = new Set(split.copied);
  const apart = all.map((_, row) => Number(!copied.has(split.test[row])));
  const onAll = evidenceOn(all);
  return {
    confusion: prediction?.labels ? confusionOf(test.labels, prediction.labels, test.classes.length) : null,
    measures: own(names, all),
    guess: guess(names, all),
    copies: copied.size > 0 ? { rows: copied.size, measures: own(names, apart) } : null,
    noticed: flatTargetNotices(train, test, prediction),
    evidence: { ...onAll, apart: copied.size > 0 ? evidenceOn(apart) : onAll },
  };
}

/** One answer for all is the best blind guess, but for macro-F1. Drawing classes by their shares scores more there. */
function bestBlind(guess: Scorer, { labels }: Dataset): Scorer {
  return (names, counted) => {
    const scores = guess(names, counted);
    if (scores["macro-f1"] === undefined) return scores;
    const present = new Set(indicesWhere(labels.length, (row) => counted[row] === 1).map((row) => labels[row]));
    return { ...scores, "macro-f1": 100 / present.size };
  };
}

function flatTargetNotices(train: Dataset, test: Dataset, prediction: Prediction | null): Notice[] {
  if (!prediction?.targets || !train.targets || !test.targets) return [];
  const { leftOut: columns } = regressionError(train.targets, test.targets, prediction.targets);
  const text = `aRRMSE leaves out ${listNames(columns)}, where every test row equals the training mean.`;
  return columns.length > 0 ? [{ kind: "flat-targets", level: "info", text, columns }] : [];
}
