// Lines of UTF-8 bytes. LF, CRLF and CR all end a line.
import { DataError } from "../../base/errors.ts";
import { formatBytes } from "../../base/wording.ts";

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;

export const LONGEST_LINE = 100e6;
const decoder = new TextDecoder();

export function textOf(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > LONGEST_LINE) throw new DataError(`A line is longer than ${formatBytes(LONGEST_LINE)}.`);
  if (end - start > 12) return decoder.decode(bytes.subarray(start, end));
  // For a few ASCII letters this is several times quicker than the decoder.
  let text = "";
  for (let at = start; at < end; at++) {
    if (bytes[at] > 127) return decoder.decode(bytes.subarray(start, end));
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/** Where the line break after `at` stands, or the end of the bytes. */
export function lineEnd(bytes: Uint8Array, at: number): number {
  let end = at;
  while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
  return end;
}

/** The position after the line break at `end`. */
export function afterBreak(bytes: Uint8Array, end: number): number {
  return Math.min(bytes.length, bytes[end] === CR && bytes[end + 1] === LF ? end + 2 : end + 1);
}

export interface Line {
  text: string;
  start: number;
  next: number;
}

export function* linesOf(bytes: Uint8Array, from = 0): Generator<Line> {
  for (let start = from; start < bytes.length; ) {
    const end = lineEnd(bytes, start);
    const next = afterBreak(bytes, end);
    yield { text: textOf(bytes, start, end), start, next };
    start = next;
  }
}

/** Up to `count` lines from the top, each cut to `longest` bytes. */
export function firstLines(bytes: Uint8Array, count: number, longest: number): string[] {
  const lines: string[] = [];
  for (let start = 0; start < bytes.length && lines.length < count; ) {
    const end = lineEnd(bytes, start);
    lines.push(textOf(bytes, start, Math.min(end, start + longest)));
    start = afterBreak(bytes, end);
  }
  return lines;
}

export function skipLines(bytes: Uint8Array, count: number): number {
  let at = 0;
  for (let line = 0; line < count && at < bytes.length; line++) at = afterBreak(bytes, lineEnd(bytes, at));
  return at;
}

export function countBreaks(bytes: Uint8Array, end: number): number {
  let breaks = 0;
  for (let at = 0; at < end; at++) {
    const byte = bytes[at];
    if (byte <= CR && (byte === LF || (byte === CR && bytes[at + 1] !== LF))) breaks++;
  }
  return breaks;
}

/** "line 12". It takes a pass over the bytes, so it is for messages only. */
export function linePlace(bytes: Uint8Array, at: number, linesBefore = 0): string {
  return `line ${linesBefore + countBreaks(bytes, at) + 1}`;
}

/** No table has more rows than this. Looks at four bytes at a time. */
export function countFilledLines(bytes: Uint8Array, from: number): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const lastWord = bytes.length - 4;
  let lines = 0;
  for (let start = from; start < bytes.length; ) {
    let at = start;
    while (at <= lastWord && !hasBreak(view.getInt32(at, true))) at += 4;
    const end = lineEnd(bytes, at);
    if (end > start) lines++;
    start = end + 1;
  }
  return lines;
}

/** A byte that equals LF or CR becomes zero, and only a zero byte borrows into its own top bit. */
function hasBreak(word: number): boolean {
  const feeds = word ^ 0x0a0a0a0a;
  const returns = word ^ 0x0d0d0d0d;
  return ((((feeds - 0x01010101) & ~feeds) | ((returns - 0x01010101) & ~returns)) & 0x80808080) !== 0;
}
