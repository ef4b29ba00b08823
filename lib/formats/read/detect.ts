// What a file is, going by its content alone.
import type { ReadFormat } from "../read-options.ts";
import { firstLines, linePlace, skipLines } from "./lines.ts";
import type { Reading } from "./reading.ts";

function opening(bytes: Uint8Array, length: number): string {
  return String.fromCharCode(...bytes.subarray(0, length));
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

export function isZip(bytes: Uint8Array): boolean {
  return ["PK\x03\x04", "PK\x05\x06"].includes(opening(bytes, 4));
}

export function isMat(bytes: Uint8Array): boolean {
  return /^MATLAB \d\.\d MAT-file/.test(opening(bytes, 20));
}

export function isNpy(bytes: Uint8Array): boolean {
  return opening(bytes, 6) === "\x93NUMPY";
}

/** A page's header or the file's metadata follows, which no text does. */
export function isParquet(bytes: Uint8Array): boolean {
  const isMarked = (part: Uint8Array): boolean => /^PAR[1E]$/.test(opening(part, 4));
  return isMarked(bytes) && (bytes[4] === 0x15 || (bytes.length > 12 && isMarked(bytes.subarray(-4))));
}

const AS_CSV = "Save the table as CSV.";
const UNPACK = "Unpack it first; gzip and zip are read as they are.";

const FOREIGN: readonly (readonly [start: string, what: string])[] = [
  ["\xd0\xcf\x11\xe0", "an old or password-protected Excel file (.xls). Save it as .xlsx or CSV."],
  ["ARROW1", "an Arrow or Feather file. Save the table as Parquet."],
  ["\x89HDF", `an HDF5 file. ${AS_CSV}`],
  ["SQLite format", `an SQLite database. ${AS_CSV}`],
  ["%PDF-", `a PDF document. ${AS_CSV}`],
  ["\x89PNG", "a picture, not a table."],
  ["\xff\xd8\xff", "a picture, not a table."],
  ["BZh91AY", `packed with bzip2. ${UNPACK}`],
  ["\xfd7zXZ", `packed with xz. ${UNPACK}`],
  ["7z\xbc\xaf", `packed with 7-Zip. ${UNPACK}`],
  ["Rar!\x1a", `packed with RAR. ${UNPACK}`],
  ["\x28\xb5\x2f\xfd", `packed with Zstandard. ${UNPACK}`],
  ["\xff\xfe\0\0", "in UTF-32. Save it as UTF-8."],
  ["\0\0\xfe\xff", "in UTF-32. Save it as UTF-8."],
];

export function refuseForeign(bytes: Uint8Array, reading: Reading): void {
  const head = opening(bytes, 265);
  const what = FOREIGN.find(([start]) => head.startsWith(start))?.[1];
  if (what) throw reading.error(`is ${what}`);
  if (head[0] === "\x80" && bytes[1] >= 2 && bytes[1] <= 5 && bytes.at(-1) === 0x2e) {
    throw reading.error("is a Python pickle, and unpickling can run any code. Save the table as Parquet or CSV.");
  }
  if (head.startsWith("ustar", 257) && head.includes("\0")) throw reading.error(`is a tar archive. ${UNPACK}`);
}

const LIBSVM_LINE =
  /^(?:[-+.,\de]+|[^\s:,;]+(?=\s+\d+:\S+\s+\d+:))?(?:\s+qid:\d+)?(?:(?:^|\s+)\d+:(?:[-+.\de]+|nan|\?))*$/i;

/** `text` is UTF-8. KEEL's format is a dialect of ARFF, which that reader tells apart. */
export function detectTextFormat(text: Uint8Array, reading: Reading): ReadFormat {
  const head = text.subarray(0, 4096);
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls > 2 && controls > head.length / 30) {
    throw reading.error(
      "is not text, nor a format that Pith reads: CSV, ARFF, KEEL, LIBSVM, xlsx, MATLAB 5, Parquet or NumPy.",
    );
  }
  if (head.includes(0))
    throw reading.errorAt(linePlace(head, head.indexOf(0)), "there is a NUL byte. Is the file damaged?");
  if (reading.options.format) return reading.options.format;
  const from = skipLines(text, reading.options.skipLines ?? 0);
  const lines = firstLines(text.subarray(from, from + 2 ** 20), 5000, 1000)
    .map((line) => line.trim())
    .filter((line) => /^[^%#]/.test(line))
    .slice(0, 50);
  if (lines.some((line) => /^@(?:relation(?:\s|$)|attribute\s)/i.test(line))) return "arff";
  const top = lines.slice(0, 2).join("");
  if (/^(?:\[\s*[{[]|\{\s*"[^"]*"\s*:)/.test(top)) throw reading.error(`is JSON. ${AS_CSV}`);
  if (/^<(?:!doctype|html|\?xml)/i.test(top)) {
    throw reading.error("is a web page or XML, not a table. If it was downloaded, fetch the raw file instead.");
  }
  // A long line was cut, perhaps in the middle of its last pair.
  const whole = lines.map((line) => (line.length > 900 ? line.replace(/\s+\S*$/, "") : line).replace(/\s#.*/, ""));
  const sparse = whole.filter((line) => LIBSVM_LINE.test(line));
  return reading.options.delimiter !== ":" &&
    2 * sparse.length > lines.length &&
    sparse.some((line) => line.includes(":"))
    ? "libsvm"
    : "csv";
}
