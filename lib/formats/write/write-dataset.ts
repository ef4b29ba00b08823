import { UsageError } from "../../base/errors.ts";
import { didYouMean } from "../../base/suggest.ts";
import { drive, type Work, type WorkOptions } from "../../base/work.ts";
import type { Writable } from "../../data/writable.ts";
import { delimitedLines } from "./delimited.ts";
import { WRITE_FORMATS, type WriteFormat } from "./formats.ts";
import { type ExtraColumns, type Lines, type Notify, type Sheet, sheetOf } from "./sheet.ts";

export interface WriteOptions extends ExtraColumns, WorkOptions {
  /** Default "csv". */
  format?: WriteFormat;
  /** Receives a sentence for each thing that the format cannot hold. */
  onNotice?: Notify;
}

const CHUNK_LETTERS = 1 << 16;

const WRITERS: Record<WriteFormat, (sheet: Sheet, notify: Notify) => Lines> = {
  csv: (sheet) => delimitedLines(sheet, ","),
  tsv: (sheet) => delimitedLines(sheet, "\t"),
};

/** The bytes of a file that holds the data set. Text is UTF-8, and the same data always gives the same bytes. */
export async function writeDataset(data: Writable, options: WriteOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const { format = "csv", onNotice = () => {} } = options;
  if (!Object.hasOwn(WRITERS, format)) {
    const known = WRITE_FORMATS.map(({ id }) => id);
    throw new UsageError(
      `Pith cannot write ${JSON.stringify(format)}; it writes ${known.join(", ")}.${didYouMean(String(format), known)}`,
    );
  }
  const sheet = sheetOf(data, options, onNotice);
  return drive(encodeLines(WRITERS[format](sheet, onNotice), sheet.rows), options);
}

function* encodeLines({ head, line }: Lines, rows: number): Work<Uint8Array<ArrayBuffer>> {
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [];
  let text = head.map((headLine) => `${headLine}\n`).join("");
  for (let row = 0; row < rows; row++) {
    text += `${line(row)}\n`;
    if (text.length < CHUNK_LETTERS) continue;
    chunks.push(encoder.encode(text));
    text = "";
    yield row / rows;
  }
  chunks.push(encoder.encode(text));
  const bytes = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
