// MATLAB benchmarks: a matrix of features and, as a rule, a vector of labels.
import type { Work } from "../../base/work.ts";
import { readArrays } from "./arrays.ts";
import { readVariables } from "./mat-variables.ts";
import type { Parsed, Reading } from "./reading.ts";

export async function openMat(bytes: Uint8Array, reading: Reading): Promise<Work<Parsed>> {
  reading.settings.format = "mat";
  if (String.fromCharCode(...bytes.subarray(7, 10)) === "7.3") {
    throw reading.error(
      "is a MATLAB 7.3 file, which is HDF5. Load it in MATLAB and save it again with save('data.mat', '-v7').",
    );
  }
  return readArrays(await readVariables(bytes, reading), "column", reading);
}
