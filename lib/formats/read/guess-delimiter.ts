import { afterBreak, lineEnd } from "./lines.ts";
import type { Reading } from "./reading.ts";
import { filledLength, isComment, RecordReader } from "./records.ts";
import { isNumberInAnySpelling } from "./spelling.ts";

/** Of two that fit equally well, the earlier is taken. */
const DELIMITERS = ["\t", ";", "|", ",", " "];

export interface SampledRecord {
  cells: string[];
  start: number;
  next: number;
}

const SAMPLE_BYTES = 2 ** 17;
const FEWEST_LINES = 8;

/** The first records that are not blank: up to `most`, and fewer where they are long. */
export function sampleRecords(bytes: Uint8Array, from: number, reader: RecordReader, most: number): SampledRecord[] {
  const records: SampledRecord[] = [];
  for (let start = from; start < bytes.length && records.length < most; ) {
    if (records.length >= FEWEST_LINES && start - records[0].start > SAMPLE_BYTES) break;
    const record = reader.read(bytes, start);
    if (!record && records.length > 0) break;
    const next = record?.next ?? afterBreak(bytes, lineEnd(bytes, start));
    if (record && filledLength(record.cells) > 0) records.push({ ...record, start });
    start = next;
  }
  return records;
}

/** The delimiter that gives most lines the same number of cells, and leaves the fewest cells looking uncut. */
export function guessDelimiter(bytes: Uint8Array, from: number, { quote, known }: Reading["options"]): string {
  const head = bytes.subarray(from, from + SAMPLE_BYTES);
  const candidates = [...new Set([...DELIMITERS, known?.reading.delimiter ?? ","])].filter(
    (delimiter) => delimiter === "," || head.includes(delimiter.charCodeAt(0)),
  );
  if (candidates.length === 1) return ",";
  const scores = candidates.map((delimiter) => {
    const rows = sampleRecords(bytes, from, new RecordReader(delimiter, quote), 100).map(({ cells }) => cells);
    return score(
      rows.filter((row) => !isComment(row)),
      delimiter,
    );
  });
  const best = Math.max(...scores);
  return best > 0 ? candidates[scores.indexOf(best)] : ",";
}

function score(rows: readonly string[][], delimiter: string): number {
  const byLength = new Map<number, number>();
  for (const row of rows) {
    // A file of one column is taken for a comma file, and only if nothing else fits half as well.
    const weight = row.length > 1 ? 1 : delimiter === "," ? 0.4 : 0;
    const cells = row.slice(0, 40);
    const whole = cells.filter(isOneValue).length / cells.length;
    byLength.set(row.length, (byLength.get(row.length) ?? 0) + weight * (0.25 + whole));
  }
  return Math.max(0, ...byLength.values()) / Math.max(1, rows.length);
}

function isOneValue(cell: string): boolean {
  return !/[\t;|]|,(?! \p{L})|^[-+.\d]\S* +[-+.]?\d/u.test(cell) || isNumberInAnySpelling(cell);
}
