import { deviation, mean } from "../base/summaries.ts";
import type { Verdict } from "./comparison.ts";
import { formatMeasure, gainOver, MEASURES, type MeasureName, type Measures } from "./measures.ts";

/** The method's measures, and those of one random draw on the same fold. */
export type Trial = readonly [method: Measures, random: Measures];

const PHRASES = { better: "does better than", level: "does no better than", worse: "does worse than" } as const;

/** Density error is taken in the kept columns, and neighbour recall among all rows. */
const BLIND_TO: Record<Verdict["against"], MeasureName[]> = { rows: ["neighbor-recall"], columns: ["llr", "kli"] };

/** Goes by the first of `measures` that the choice can change; null if the trials lack it. `subject` opens the statement. */
export function judge(
  subject: string,
  against: Verdict["against"],
  measures: readonly MeasureName[],
  trials: readonly Trial[],
): Verdict | null {
  const measure = measures.find((name) => !BLIND_TO[against].includes(name));
  if (!measure) return null;
  const pairs = trials.flatMap(([{ [measure]: own }, { [measure]: random }]) =>
    own === undefined || random === undefined ? [] : [{ own, random }],
  );
  if (pairs.length === 0) return null;
  const gains = pairs.map(({ own, random }) => gainOver(measure, own, random));
  const gain = mean(gains);
  const margin = (2 * deviation(gains)) / Math.sqrt(gains.length);
  const outcome = Math.abs(gain) <= margin + 1e-12 ? "level" : gain > 0 ? "better" : "worse";
  const shown = (side: "own" | "random"): string => formatMeasure(measure, mean(pairs.map((pair) => pair[side])));
  const title = MEASURES[measure].title.replace(/^[A-Z](?=[a-z])/, (capital) => capital.toLowerCase());
  const figures = `${title} ${shown("own")} against ${shown("random")}`;
  const doubt = outcome === "level" && gain > 1e-12 ? ", a gap within the noise" : "";
  const statement = `${subject} ${PHRASES[outcome]} as many random ${against} (${figures}${doubt}).`;
  return { against, measure, gain, outcome, statement };
}

/** In points. */
const MOST_HIDDEN_LOSS = 5;

/** A notice, if a reduction costs far more in balanced accuracy than its accuracy lets on. */
export function hiddenLoss(reduced: Measures, full: Measures): string[] {
  const lossOf = (measure: MeasureName): number => Math.max(0, (full[measure] ?? 0) - (reduced[measure] ?? 0));
  if (lossOf("balanced-accuracy") - lossOf("accuracy") <= MOST_HIDDEN_LOSS) return [];
  const [before, after] = [full, reduced].map((measures) =>
    formatMeasure("balanced-accuracy", measures["balanced-accuracy"] ?? 0),
  );
  return [
    `The accuracy hides a loss on the small classes: balanced accuracy falls from ${before} to ${after}. ` +
      "To keep their rows, set spare or spareBelow.",
  ];
}
