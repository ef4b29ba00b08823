// For *.check.ts files, which need the public data sets. PITH_REFERENCE names their folder.
import { readFileSync } from "node:fs";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import { splitsOf, stratifiedFolds } from "../evaluation/folds.ts";
import { readDataset } from "../formats/read-dataset.ts";
import { type CrossValidation, crossValidate } from "../jobs/cross-validate.ts";
import { LAYOUT_ADVICE, requireSets } from "./public-data.ts";
import { stepsOf } from "./run.ts";

/** For instance "formats/iris.dat". */
export function referenceBytes(name: string): Buffer {
  const folder = process.env.PITH_REFERENCE;
  if (!folder) throw new Error(`Set PITH_REFERENCE to the folder of the public data sets. ${LAYOUT_ADVICE}`);
  return readFileSync(requireSets(folder, [name])[0]);
}

/** For instance "keel/satimage". */
export function referenceSet(name: string): Promise<LoadedDataset> {
  return readDataset(referenceBytes(name), { name });
}

/** On the set's own folds, or on stratified ones where it has none. */
export function validate(data: LoadedDataset, pipeline: string, folds = 5): Promise<CrossValidation> {
  return crossValidate(data, splitsOf(data.folds ?? stratifiedFolds(data, folds, 0)), stepsOf(pipeline));
}
