import type { Notice } from "../base/notice.ts";
import { deviation, mean, sum } from "../base/summaries.ts";
import { gatherEvents, withStrings } from "../pipeline/notices.ts";
import type { Copies, CrossValidation, FoldResult, MeanFigures } from "./comparison.ts";
import { addConfusions, recallOf, scoreConfusion } from "./confusion.ts";
import type { TestedFold } from "./evaluate-fold.ts";
import type { MeasureName, Measures } from "./measures.ts";

/** A single fold may lack a rare class. */
const POOLED = ["balanced-accuracy", "kappa", "macro-f1"] as const;

export function summarizeFolds(tested: readonly TestedFold[]): CrossValidation {
  const folds = tested.map(({ evidence: _, ...fold }) => fold);
  const meanOf = (figure: keyof MeanFigures): number => mean(folds.map((fold) => fold[figure]));
  const perFold = folds.map((fold) => fold.measures);
  const confusions = folds.flatMap(({ confusion }) => (confusion ? [confusion] : []));
  const confusion = confusions.length > 0 ? addConfusions(confusions) : null;
  const measures = combineMeasures(perFold, mean);
  const pooled = confusion && scoreConfusion(confusion);
  for (const name of POOLED) if (pooled && name in measures) measures[name] = pooled[name];
  return {
    accuracy: measures.accuracy ?? null,
    reduction: meanOf("reduction"),
    measures,
    spread: combineMeasures(perFold, deviation),
    rowsOut: meanOf("rowsOut"),
    featuresOut: meanOf("featuresOut"),
    featureReduction: meanOf("featureReduction"),
    buildDistances: meanOf("buildDistances"),
    classifyDistances: meanOf("classifyDistances"),
    seconds: meanOf("seconds"),
    confusion,
    recall: confusion && recallOf(confusion),
    folds,
    guess: combineMeasures(
      folds.map(({ guess }) => guess),
      mean,
    ),
    copies: copiesOver(folds),
    ...withStrings(mergeNotices(folds)),
  };
}

/** Each measure is combined over the parts that have it. */
export function combineMeasures(parts: readonly Measures[], combine: (values: number[]) => number): Measures {
  const names = new Set(parts.flatMap((part) => Object.keys(part) as MeasureName[]));
  return Object.fromEntries([...names].map((name) => [name, combine(parts.flatMap((part) => part[name] ?? []))]));
}

/** Folds may have very few rows without a copy, so each counts by how many it has. */
function copiesOver(folds: readonly FoldResult[]): Copies | null {
  const rows = sum(folds.map(({ copies }) => copies?.rows ?? 0));
  if (rows === 0) return null;
  const parts = folds.map(({ copies, measures, guess, rowsTested }) => ({
    // Guessing has just the measures that score answers.
    entries: Object.entries(copies?.measures ?? measures).filter(([name]) => name in guess),
    weight: rowsTested - (copies?.rows ?? 0),
  }));
  const totalOf = (term: (value: number) => number): Measures =>
    combineMeasures(
      parts.map(({ entries, weight }) =>
        Object.fromEntries(entries.map(([name, value]) => [name, weight * term(value)])),
      ),
      sum,
    );
  const weights = totalOf(() => 1);
  const means = Object.entries(totalOf((value) => value)).map(([name, total]) => [
    name,
    total / (weights[name as MeasureName] ?? 1),
  ]);
  return { rows, measures: Object.fromEntries(means) };
}

/** An event is told once, as worded for the first fold that has it. */
function mergeNotices(folds: readonly FoldResult[]): Notice[] {
  return gatherEvents(folds.map(({ noticed }) => noticed)).map(({ notice, places, varies }) => {
    const remarks = [
      ...(places.length < folds.length ? [`In ${places.length} of ${folds.length} folds.`] : []),
      ...(varies ? [`The counts are those of fold ${places[0] + 1}.`] : []),
    ];
    return remarks.length > 0 ? { ...notice, text: `${notice.text} (${remarks.join(" ")})` } : notice;
  });
}
