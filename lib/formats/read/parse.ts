import { UsageError } from "../../base/errors.ts";
import { type Work, within } from "../../base/work.ts";
import type { ReadInput } from "../read-options.ts";
import { readArff } from "./arff.ts";
import { readDelimited } from "./delimited.ts";
import { detectTextFormat, isMat, isNpy, isParquet, refuseForeign } from "./detect.ts";
import { toUtf8 } from "./encoding.ts";
import { readFolds } from "./keel-folds.ts";
import { readLibsvm } from "./libsvm.ts";
import { openMat } from "./mat.ts";
import type { Parsed, Reading } from "./reading.ts";
import { unpack } from "./unpack.ts";

/** Unpacks the input, and returns the work of reading it in its format. */
export async function open(input: ReadInput, reading: Reading): Promise<Work<Parsed>> {
  reading.options.signal?.throwIfAborted();
  const unpacked = await unpack(input, reading);
  if (unpacked.kind === "folds") return readFolds(unpacked.folds, reading);
  if (unpacked.kind === "workbook") return (await import("./workbook/xlsx.ts")).openWorkbook(unpacked.parts, reading);
  if (unpacked.kind === "arrays") return (await import("../numpy/read.ts")).openNpz(unpacked.entries, reading);
  if (isNpy(unpacked.bytes)) return (await import("../numpy/read.ts")).openNpy(unpacked.bytes, reading);
  if (isParquet(unpacked.bytes)) return (await import("../parquet/read.ts")).openParquet(unpacked.bytes, reading);
  if (isMat(unpacked.bytes)) return openMat(unpacked.bytes, reading);
  // Text that was handed over as a string is past all questions of encoding.
  return readText(unpacked.bytes, reading, typeof input === "string" ? "utf-8" : reading.options.encoding);
}

function* readText(bytes: Uint8Array, reading: Reading, encoding: string | undefined): Work<Parsed> {
  if (bytes.length === 0) throw reading.error("is empty.");
  refuseForeign(bytes, reading);
  const text = yield* within(0, 0.05, toUtf8(bytes, reading, encoding));
  const format = detectTextFormat(text, reading);
  reading.text = text;
  reading.settings.format = format;
  if (format === "xlsx" || format === "mat" || format === "parquet" || format === "numpy")
    throw new UsageError(`${reading.name} is text, not in the format ${format}.`);
  const read = { csv: readDelimited, ucr: readDelimited, arff: readArff, keel: readArff, libsvm: readLibsvm }[format];
  return yield* within<Parsed>(0.05, 1, read(text, reading));
}
