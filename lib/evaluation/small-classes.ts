// How a score can be bought with the small classes.
import type { Notice, Remedy } from "../base/notice.ts";
import { sum } from "../base/summaries.ts";
import { listNames } from "../base/wording.ts";
import type { CrossValidation } from "./comparison.ts";
import { formatMeasure, type MeasureName, type Measures } from "./measures.ts";

/** Recalls, in percent: under the first a class is given up, and under the second if all rows get four times as much. */
const [HOPELESS_RECALL, POOR_RECALL] = [5, 20];
/** Fewer test rows, or fewer rows lost, can be bad luck. */
const [LEAST_TESTED, LEAST_LOST] = [10, 3];
/** In points: of balanced accuracy, and of one class's recall. */
const [MOST_HIDDEN_LOSS, MOST_RECALL_LOSS] = [5, 10];
/** A class is rare below this part of an even share. */
const RARE = 2 / 3;

type Recalls = Pick<CrossValidation, "confusion" | "recall">;
type Scored = Pick<CrossValidation, "accuracy">;

/** The classes that all rows recognise, and that the result hardly ever does. */
export function forsakenClasses({ confusion, recall }: Recalls, full: Recalls | undefined, repeats: number): number[] {
  return (recall ?? []).flatMap((own, label) => {
    const usual = full?.recall?.[label] ?? 0;
    if (own === null || own >= Math.min(POOR_RECALL, usual / 4)) return [];
    return ((usual - own) / 100) * sum(confusion?.[label] ?? []) >= LEAST_LOST * repeats ? label : [];
  });
}

/** Those, and the classes that it all but never recognises, whatever all rows do. */
export function givenUpClasses(result: Recalls, full: Recalls | undefined, repeats: number): number[] {
  const forsaken = forsakenClasses(result, full, repeats);
  return (result.recall ?? []).flatMap((own, label) => {
    const isTested = sum(result.confusion?.[label] ?? []) >= LEAST_TESTED * repeats;
    return forsaken.includes(label) || (isTested && own !== null && own < HOPELESS_RECALL) ? label : [];
  });
}

/** The rare classes that lose far more of their recall than the result loses in accuracy, and more than luck explains. */
export function shortchangedClasses(result: Recalls & Scored, full: Recalls & Scored, repeats: number): number[] {
  const counts = (result.confusion ?? []).map((row) => sum(row) / repeats);
  const even = sum(counts) / counts.filter((count) => count > 0).length;
  const overall = Math.max(0, (full.accuracy ?? 0) - (result.accuracy ?? 0));
  return counts.flatMap((count, label) => {
    const [own, usual] = [result, full].map(({ recall }) => recall?.[label] ?? 0);
    if (count < LEAST_TESTED || count > RARE * even) return [];
    const noise = Math.sqrt((own * (100 - own) + usual * (100 - usual)) / (2 * count));
    return usual - own - overall > MOST_RECALL_LOSS + noise ? label : [];
  });
}

/** To follow the subject of a sentence. */
export function wordGivenUp(labels: number[], classes: readonly string[], { recall }: Recalls): string {
  const best = Math.max(...labels.map((label) => recall?.[label] ?? 0)).toFixed(1);
  const names = listNames(labels.map((label) => classes[label]));
  const which = labels.length === 1 ? `class ${names} (recall ${best}%)` : `classes ${names} (recall at most ${best}%)`;
  return `has in effect given up ${which}`;
}

/** Whether a step left a class without rows in most folds. Then not even a ranking of the rows can find it. */
export function losesClass({ folds }: Pick<CrossValidation, "folds">): boolean {
  return folds.filter(({ noticed }) => noticed.some(({ kind }) => kind === "class-lost")).length > folds.length / 2;
}

/** A notice, if a reduction costs far more in balanced accuracy than its accuracy lets on. */
export function hiddenLoss(reduced: Measures, full: Measures, remedy?: Remedy): Notice[] {
  const lossOf = (measure: MeasureName): number => Math.max(0, (full[measure] ?? 0) - (reduced[measure] ?? 0));
  if (lossOf("balanced-accuracy") - lossOf("accuracy") <= MOST_HIDDEN_LOSS) return [];
  const [before, after] = [full, reduced].map((measures) => measures["balanced-accuracy"] ?? 0);
  const [from, to] = [before, after].map((value) => formatMeasure("balanced-accuracy", value));
  const text = `The accuracy hides a loss on the small classes: balanced accuracy falls from ${from} to ${to}.`;
  return [
    {
      kind: "hidden-loss",
      level: "warning",
      text,
      figures: { before, after },
      ...(remedy && { remedy }),
    },
  ];
}
