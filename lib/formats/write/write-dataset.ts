import { UsageError } from "../../base/errors.ts";
import { type Note, type NoticeOptions, wordNotice } from "../../base/notice.ts";
import { didYouMean } from "../../base/suggest.ts";
import { drive, type Work, type WorkOptions } from "../../base/work.ts";
import type { Writable } from "../../data/writable.ts";
import { arffLines, keelLines } from "./attributes.ts";
import { type Bytes, textFile } from "./bytes.ts";
import { writeDelimited } from "./delimited.ts";
import { WRITE_FORMATS, type WriteFormat } from "./formats.ts";
import { libsvmLines } from "./libsvm.ts";
import { readBackNotices } from "./read-back-notices.ts";
import { type ExtraColumns, type Sheet, sheetOf } from "./sheet.ts";
import { writeWorkbook } from "./xlsx.ts";

export interface WriteOptions extends ExtraColumns, NoticeOptions, WorkOptions {
  /** Default "csv". */
  format?: WriteFormat;
  /** Default true: in CSV and TSV, text that a spreadsheet would run as a formula gets a leading apostrophe. */
  formulaGuard?: boolean;
  /** Receives a sentence for each thing that the format cannot hold. */
  onNotice?: (message: string) => void;
}

type Writer = (sheet: Sheet, notify: Note, options: WriteOptions) => Work<Bytes> | Promise<Work<Bytes>>;

const WRITERS: Record<WriteFormat, Writer> = {
  csv: (sheet, notify, { formulaGuard = true }) => writeDelimited(sheet, ",", formulaGuard, notify),
  tsv: (sheet, notify, { formulaGuard = true }) => writeDelimited(sheet, "\t", formulaGuard, notify),
  arff: (sheet, notify) => textFile(arffLines(sheet, notify), sheet.rows),
  keel: (sheet, notify) => textFile(keelLines(sheet, notify), sheet.rows),
  libsvm: (sheet, notify) => textFile(libsvmLines(sheet, notify), sheet.rows),
  xlsx: writeWorkbook,
  parquet: async (sheet, notify) => (await import("../parquet/write.ts")).writeParquet(sheet, notify),
  npz: async (sheet, notify) => (await import("../numpy/write.ts")).writeNpz(sheet, notify),
  npy: async (sheet, notify) => (await import("../numpy/write.ts")).writeNpy(sheet, notify),
};

/** The bytes of a file that holds the data set. Text is UTF-8, and the same data always gives the same bytes. */
export async function writeDataset(data: Writable, options: WriteOptions = {}): Promise<Bytes> {
  const { format = "csv", onNotice, onNoticed } = options;
  checkFormat(format);
  const note: Note = (notice) => {
    onNoticed?.(notice);
    onNotice?.(wordNotice(notice));
  };
  const sheet = sheetOf(data, options, note);
  if ((onNotice || onNoticed) && !data.isAnnotated) readBackNotices(sheet, format).forEach(note);
  return drive(await WRITERS[format](sheet, note, options), options);
}

export function checkFormat(format: string): void {
  if (Object.hasOwn(WRITERS, format)) return;
  const known = WRITE_FORMATS.map(({ id }) => id);
  throw new UsageError(
    `Pith cannot write ${JSON.stringify(format)}; it writes ${known.join(", ")}.${didYouMean(String(format), known)}`,
  );
}
