import { z } from "zod";
import { DataError } from "../base/errors.ts";
import { gather, indicesWhere } from "../base/indices.ts";
import { didYouMean } from "../base/suggest.ts";
import { listNames } from "../base/wording.ts";
import { classCounts, type Dataset } from "../data/dataset.ts";
import { pickRows, stackRows } from "../data/matrix.ts";
import type { KeptRows, MadeRows, Params } from "./method.ts";
import { wholeNumber } from "./params.ts";

export const sparingParams = {
  spare: z
    .preprocess((value) => [value].flat().map(String), z.array(z.string()))
    .optional()
    .describe("Classes whose rows are left alone."),
  spareBelow: wholeNumber("Leave alone every class with fewer rows than this.").optional(),
};

/** 1 for each row of a class that `spare` or `spareBelow` protects; null if there is none. */
export function sparedRows(data: Dataset, params: Params): Uint8Array | null {
  const { spare = [], spareBelow = 0 } = params as { spare?: string[]; spareBelow?: number };
  if (spare.length === 0 && spareBelow === 0) return null;
  const named = new Set(spare.map((name) => classCode(data.classes, name)));
  const counts = classCounts(data);
  const spared = Uint8Array.from(data.labels, (label) => Number(named.has(label) || counts[label] < spareBelow));
  return spared.includes(1) ? spared : null;
}

function classCode(classes: readonly string[], name: string): number {
  // Pipeline text reads +1 or 2.0 as a number, which loses the spelling of the label.
  const code = classes.includes(name)
    ? classes.indexOf(name)
    : classes.findIndex((known) => Number(known) === Number(name));
  if (code >= 0) return code;
  const known = classes.length > 0 ? `The classes are ${listNames(classes)}.` : "The data has no classes.";
  throw new DataError(`spare names no class: ${JSON.stringify(name)}.${didYouMean(name, classes) || ` ${known}`}`);
}

/** Made rows, some of which are input rows as they were. */
export interface MixedRows extends MadeRows {
  /** For each output row, the input row that it is, or -1. */
  from?: Int32Array;
}

export function restoreSpared(data: Dataset, rows: KeptRows | MadeRows, spared: Uint8Array): KeptRows | MixedRows {
  return "kept" in rows ? restoreAmongKept(rows, spared) : restoreAmongMade(data, rows, spared);
}

function restoreAmongKept(rows: KeptRows, spared: Uint8Array): KeptRows {
  const placeOf = new Int32Array(spared.length).fill(-1);
  rows.kept.forEach((row, place) => {
    placeOf[row] = place;
  });
  const kept = indicesWhere(spared.length, (row) => spared[row] === 1 || placeOf[row] >= 0);
  const { weights } = rows;
  if (!weights) return { kept };
  const values = Float64Array.from(kept, (row) => (placeOf[row] < 0 ? 1 : weights.values[placeOf[row]]));
  return { kept, weights: { ...weights, values } };
}

/** The prototypes of a spared class give way to its rows. */
function restoreAmongMade(data: Dataset, rows: MadeRows, spared: Uint8Array): MixedRows {
  const restored = indicesWhere(data.rows, (row) => spared[row] === 1);
  const sparedClasses = new Set(gather(data.labels, restored));
  const staying = indicesWhere(rows.made.rows, (row) => !sparedClasses.has(rows.labels[row]));
  const placeOf = new Map(Array.from(staying, (row, place) => [row, place]));
  const into = rows.into.map((row) => placeOf.get(row) ?? -1);
  restored.forEach((row, place) => {
    into[row] = staying.length + place;
  });
  const from = new Int32Array(staying.length + restored.length).fill(-1);
  from.set(restored, staying.length);
  const { weights } = rows;
  return {
    made: stackRows([pickRows(rows.made, staying), pickRows(data, restored)]),
    labels: Int32Array.from(from, (row, place) => (row < 0 ? rows.labels[staying[place]] : data.labels[row])),
    into,
    from,
    weights: weights && {
      ...weights,
      values: Float64Array.from(from, (row, place) => (row < 0 ? weights.values[staying[place]] : 1)),
    },
  };
}
