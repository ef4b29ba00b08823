// The names of the measures and what each means. No computation, so that a page can import it cheaply.
import { UsageError } from "../base/errors.ts";
import { didYouMean } from "../base/suggest.ts";
import type { Dataset } from "../data/dataset.ts";

interface MeasureInfo {
  title: string;
  better: "higher" | "lower";
  needs: "classes" | "targets" | "nothing";
  /** Whether it is in percent. */
  percent: boolean;
}

const ofClasses = { better: "higher", needs: "classes", percent: true } as const;
const ofTargets = { better: "lower", needs: "targets", percent: false } as const;
const ofDensity = { better: "lower", needs: "nothing", percent: false } as const;

export const MEASURES = {
  accuracy: { title: "Accuracy", ...ofClasses },
  "balanced-accuracy": { title: "Balanced accuracy", ...ofClasses },
  kappa: { title: "Kappa", ...ofClasses, percent: false },
  "kmeans-accuracy": { title: "k-means accuracy", ...ofClasses },
  nmi: { title: "NMI (max)", ...ofClasses, percent: false },
  "nmi-sqrt": { title: "NMI (sqrt)", ...ofClasses, percent: false },
  arrmse: { title: "aRRMSE", ...ofTargets },
  armse: { title: "aRMSE", ...ofTargets },
  llr: { title: "Density error (LLR)", ...ofDensity },
  kli: { title: "Density error (KLI)", ...ofDensity },
  "neighbor-recall": { title: "Neighbour recall", better: "higher", needs: "nothing", percent: true },
  auc: { title: "AUC", ...ofClasses },
  "macro-f1": { title: "Macro-F1", ...ofClasses },
  r2: { title: "R²", better: "higher", needs: "targets", percent: true },
} as const satisfies Record<string, MeasureInfo>;

export type MeasureName = keyof typeof MEASURES;
export type Measures = Partial<Record<MeasureName, number>>;

const GROUPS = new Map<string, MeasureName[]>([
  ["kmeans", ["kmeans-accuracy", "nmi"]],
  ["density-error", ["llr", "kli"]],
]);

/** Every name that a user may give: the measures, and the groups that stand for several. */
export const MEASURE_NAMES: readonly string[] = [...Object.keys(MEASURES), ...GROUPS.keys()];

const OF_ANSWERS = ["accuracy", "balanced-accuracy", "kappa", "macro-f1", "auc", "arrmse", "armse", "r2"] as const;
export type AnswerMeasure = (typeof OF_ANSWERS)[number];

/** Whether it scores a model's answers, so that guessing has a score too. The others look at the reduced set itself. */
export function scoresAnswers(name: MeasureName): name is AnswerMeasure {
  return OF_ANSWERS.some((known) => known === name);
}

/** For the middle of a sentence. */
export function measureInWords(name: MeasureName): string {
  return MEASURES[name].title.replace(/^[A-Z](?=[a-z])/, (capital) => capital.toLowerCase());
}

type Answers = Pick<Dataset, "classes" | "targets">;

/** Checks the names, in any letter case, and spells out the groups. */
export function readMeasures(names: readonly string[]): MeasureName[] {
  const measures = names.flatMap((typed) => {
    const name = typed.toLowerCase();
    if (MEASURE_NAMES.includes(name)) return GROUPS.get(name) ?? [name as MeasureName];
    const hint = didYouMean(typed, MEASURE_NAMES) || ` There are ${MEASURE_NAMES.join(", ")}.`;
    throw new UsageError(`There is no measure ${JSON.stringify(typed)}.${hint}`);
  });
  return [...new Set(measures)];
}

/** Data with both classes and targets is classified. */
function kindOf({ classes, targets }: Answers): MeasureInfo["needs"] {
  if (classes.length > 0) return "classes";
  return targets ? "targets" : "nothing";
}

export function canMeasure(name: MeasureName, data: Answers): boolean {
  return MEASURES[name].needs === "nothing" || MEASURES[name].needs === kindOf(data);
}

export function needOf(name: MeasureName): string {
  return MEASURES[name].needs === "classes" ? "class labels" : "numeric targets and no label column";
}

/** The measures that come with the predictions at no further cost. */
export function freeMeasures(data: Answers): MeasureName[] {
  const byKind: Record<MeasureInfo["needs"], MeasureName[]> = {
    classes: ["accuracy", "balanced-accuracy", "kappa"],
    targets: ["arrmse", "armse", "r2"],
    nothing: [],
  };
  return byKind[kindOf(data)];
}

/** By how much `value` is better than `other`; negative if it is worse. */
export function gainOver(name: MeasureName, value: number, other: number): number {
  return MEASURES[name].better === "higher" ? value - other : other - value;
}

/** What a point of accuracy is worth in this measure: a hundredth of the way from guessing to perfect, or near that. */
export function pointOf(name: MeasureName, guess: Measures): number {
  if (MEASURES[name].percent) return 1;
  return name === "armse" ? (guess.armse ?? 1) / 100 : 0.01;
}

export function formatMeasure(name: MeasureName, value: number): string {
  if (MEASURES[name].percent) return value.toFixed(2);
  const size = Math.abs(value);
  return size > 0 && (size < 1e-3 || size >= 1e6) ? value.toExponential(2) : value.toFixed(3);
}
