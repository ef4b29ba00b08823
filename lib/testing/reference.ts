// For *.check.ts files, which compare with published figures. PITH_REFERENCE names a folder with data/ and reference/.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import { splitsOf, stratifiedFolds } from "../evaluation/folds.ts";
import { readDataset } from "../formats/read-dataset.ts";
import { type CrossValidation, crossValidate } from "../jobs/cross-validate.ts";
import { stepsOf } from "./run.ts";

export function referencePath(path: string): string {
  const folder = process.env.PITH_REFERENCE;
  if (!folder) throw new Error("Set PITH_REFERENCE to the folder that holds data/ and reference/.");
  return join(folder, path);
}

/** For instance "keel/satimage". */
export function referenceSet(name: string): Promise<LoadedDataset> {
  return readDataset(readFileSync(referencePath(`data/${name}.csv.gz`)), { name });
}

/** On the set's own folds, or on stratified ones where it has none. */
export function validate(data: LoadedDataset, pipeline: string, folds = 5): Promise<CrossValidation> {
  return crossValidate(data, splitsOf(data.folds ?? stratifiedFolds(data, folds, 0)), stepsOf(pipeline));
}
