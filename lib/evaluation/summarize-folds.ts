import { deviation, mean } from "../base/summaries.ts";
import type { CrossValidation, FoldResult, MeanFigures } from "./comparison.ts";
import { addConfusions, recallOf, scoreConfusion } from "./confusion.ts";
import type { MeasureName, Measures } from "./measures.ts";

export function summarizeFolds(folds: FoldResult[]): CrossValidation {
  const meanOf = (figure: keyof MeanFigures): number => mean(folds.map((fold) => fold[figure]));
  const perFold = folds.map((fold) => fold.measures);
  const confusions = folds.flatMap(({ confusion }) => (confusion ? [confusion] : []));
  const confusion = confusions.length > 0 ? addConfusions(confusions) : null;
  const measures = combineMeasures(perFold, mean);
  if (confusion) Object.assign(measures, scoreConfusion(confusion), { accuracy: measures.accuracy });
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
    notices: mergeNotices(folds.map((fold) => fold.notices)),
  };
}

/** Each measure is combined over the parts that have it. */
export function combineMeasures(parts: readonly Measures[], combine: (values: number[]) => number): Measures {
  const names = new Set(parts.flatMap((part) => Object.keys(part) as MeasureName[]));
  return Object.fromEntries([...names].map((name) => [name, combine(parts.flatMap((part) => part[name] ?? []))]));
}

// A step's place and quoted names tell notices apart; any other number only varies from fold to fold.
const NAME_OR_NUMBER = /(^Step \d+ \S+|"(?:[^"\\]|\\.)*")|\d(?:[\d,.]*\d)?/g;

/** Notices that differ only in their counts are given once, as worded for the first fold that has them. */
function mergeNotices(byFold: readonly (readonly string[])[]): string[] {
  const kinds = new Map<string, { wordings: Set<string>; folds: Set<number> }>();
  for (const [fold, notices] of byFold.entries()) {
    for (const notice of notices) {
      const key = notice.replace(NAME_OR_NUMBER, "$1");
      const kind = kinds.get(key) ?? { wordings: new Set(), folds: new Set() };
      kinds.set(key, { wordings: kind.wordings.add(notice), folds: kind.folds.add(fold) });
    }
  }
  return [...kinds.values()].map(({ wordings, folds }) => {
    const [[wording], [first]] = [wordings, folds];
    const remarks = [
      ...(folds.size < byFold.length ? [`In ${folds.size} of ${byFold.length} folds.`] : []),
      ...(wordings.size > 1 ? [`The counts are those of fold ${first + 1}.`] : []),
    ];
    return remarks.length > 0 ? `${wording} (${remarks.join(" ")})` : wording;
  });
}
