// What a fold hands on so that two results can be tested against each other. It never leaves the library.
import { gather } from "../base/indices.ts";
import { mean } from "../base/summaries.ts";
import type { AnswerMeasure, MeasureName, Measures } from "./measures.ts";
import type { Scorer } from "./score-answers.ts";

export interface Estimate {
  value: number;
  /** The same without each block of the test rows in turn. Empty where the measure is not taken row by row. */
  leftOut: number[];
}

export type Evidence = Partial<Record<MeasureName, Estimate>>;

/** A result and guessing, on the same rows. */
export interface AgainstGuess {
  own: Evidence;
  guess: Evidence;
}

const MOST_BLOCKS = 40;

/** Deals the test rows into blocks. Rows of one unit, such as a patient, are not independent, and share a block. */
export function blocksOf(testRows: Int32Array, units?: Int32Array): Int32Array {
  const places = new Map<number, number>();
  return (units ? gather(units, testRows) : testRows).map((unit) => {
    if (!places.has(unit)) places.set(unit, places.size % MOST_BLOCKS);
    return places.get(unit) as number;
  });
}

export function bareEvidence(measures: Measures): Evidence {
  return Object.fromEntries(Object.entries(measures).map(([name, value]) => [name, { value, leftOut: [] }]));
}

export function evidenceOf(
  score: Scorer,
  names: readonly AnswerMeasure[],
  blocks: Int32Array,
  counted: Uint8Array,
): Evidence {
  const present = [...new Set(blocks.filter((_, row) => counted[row] === 1))];
  const without = (names.length > 0 ? present : []).map((block) =>
    score(
      names,
      counted.map((mark, row) => (blocks[row] === block ? 0 : mark)),
    ),
  );
  const entries = Object.entries(score(names, counted)).map(([name, value]) => {
    const leftOut = without.flatMap((measures) => measures[name as MeasureName] ?? []);
    return [name, { value, leftOut: leftOut.length === present.length ? leftOut : [] }];
  });
  return Object.fromEntries(entries);
}

/** The mean of several results on the same test rows. */
export function meanEvidence(parts: readonly Evidence[]): Evidence {
  const names = new Set(parts.flatMap((part) => Object.keys(part) as MeasureName[]));
  const entries = [...names].map((name) => {
    const all = parts.flatMap((part) => part[name] ?? []);
    const isAlike = all.every(({ leftOut }) => leftOut.length === all[0].leftOut.length);
    const leftOut = isAlike ? all[0].leftOut.map((_, block) => mean(all.map((one) => one.leftOut[block]))) : [];
    return [name, { value: mean(all.map(({ value }) => value)), leftOut }];
  });
  return Object.fromEntries(entries);
}
