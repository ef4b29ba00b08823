import { decimalValue } from "./decimals.ts";
import type { GridBuilder } from "./grid-builder.ts";
import { afterBreak, CR, LF, QUOTE, SPACE, TAB, textOf } from "./lines.ts";
import { LONG_DIGITS, PHONE_DIGITS } from "./number-looks.ts";
import { isNumberInAnySpelling } from "./spelling.ts";

const APOSTROPHE = 39;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const LETTER_E = 101;

export interface PlainDialect {
  delimiter: string;
  /** Characters that send a line to the full reader. */
  special: string;
  /** Applied to each cell that is not a plain number. */
  clean(text: string): string;
  /** A line that may repeat this header is sent to the full reader. */
  header?: readonly string[];
}

/**
 * The fast path for ordinary lines: numbers go from the bytes straight into the grid, and only other cells become
 * strings. It declines any line with something unusual in it, which the format's full reader then takes.
 */
export class PlainLineReader {
  private readonly separator: number;
  private readonly decimal: number;
  private readonly special = new Uint8Array(256);
  /** Column, start and end of each cell of the line that is not a plain number. */
  private readonly others: Uint32Array;
  /** Lines that start before this end in a break, so no loop needs to look out for the end of the bytes. */
  private readonly lastBreak: number;
  private readonly wordsInHeader: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly builder: GridBuilder,
    private readonly dialect: PlainDialect,
  ) {
    this.separator = dialect.delimiter.charCodeAt(0);
    this.decimal = builder.spelling.decimal === dialect.delimiter ? -1 : builder.spelling.decimal.charCodeAt(0);
    for (const character of dialect.special) this.special[character.charCodeAt(0)] = 1;
    this.others = new Uint32Array(3 * builder.cols);
    this.wordsInHeader =
      dialect.header?.filter((cell) => !isNumberInAnySpelling(cell)).length || Number.POSITIVE_INFINITY;
    this.lastBreak = bytes.findLastIndex((byte) => byte === LF || byte === CR);
  }

  /** Adds the line at `start` as a row and returns where the next line starts, or returns -1 and adds nothing. */
  read(start: number): number {
    if (start >= this.lastBreak) return -1;
    const { bytes, builder, separator, others } = this;
    const { cols, values, takesText } = builder;
    const offset = builder.rows * cols;
    let otherCount = 0;
    let empty = 0;
    let at = start;
    for (let j = 0; j < cols; j++) {
      if (bytes[at] <= SPACE) at = this.skipPadding(at);
      const isQuoted = bytes[at] === QUOTE && this.special[QUOTE] === 0;
      const from = isQuoted ? at + 1 : at;
      const numberEnd = takesText[j] ? from : this.readNumber(from, values, offset + j);
      if (numberEnd > from && !isQuoted && bytes[numberEnd] === separator) {
        at = numberEnd + 1;
        continue;
      }
      if (bytes[at] === APOSTROPHE) return -1;
      at = isQuoted ? this.closingQuote(numberEnd) : this.cellEnd(numberEnd);
      if (at < 0) return -1;
      if (at > numberEnd || at === from) {
        if (this.skipPadding(from) >= at) empty++;
        others[otherCount++] = j;
        others[otherCount++] = from;
        others[otherCount++] = at;
      }
      if (isQuoted) at++;
      if (j === cols - 1) break;
      if (separator !== SPACE) at = this.skipPadding(at);
      if (bytes[at] !== separator && !(separator === SPACE && bytes[at] === TAB)) return -1;
      at++;
    }
    while (bytes[at] === separator || bytes[at] === SPACE) at++;
    if (bytes[at] !== LF && bytes[at] !== CR) return -1;
    if (empty === cols || (empty > 0 && separator === SPACE)) return -1;
    const last = otherCount - 3;
    if (otherCount >= 3 * this.wordsInHeader && this.otherText(last) === this.dialect.header?.[others[last]]) return -1;
    for (let k = 0; k < otherCount; k += 3) builder.set(others[k], this.otherText(k));
    builder.endRow();
    return afterBreak(bytes, at);
  }

  private otherText(k: number): string {
    return this.dialect.clean(textOf(this.bytes, this.others[k + 1], this.others[k + 2]));
  }

  private skipPadding(from: number): number {
    let at = from;
    while (this.bytes[at] === SPACE || (this.bytes[at] === TAB && this.separator !== TAB)) at++;
    return at;
  }

  private cellEnd(from: number): number {
    const { bytes, separator, special } = this;
    for (let at = from; ; at++) {
      const byte = bytes[at];
      if (byte === separator || byte === LF || byte === CR || (byte === TAB && separator === SPACE)) return at;
      if (special[byte]) return -1;
    }
  }

  private closingQuote(from: number): number {
    for (let at = from; ; at++) {
      const byte = this.bytes[at];
      if (byte === QUOTE) return at;
      if (byte === LF || byte === CR) return -1;
    }
  }

  /** Stores the number that starts at `from` and returns its end, or returns `from` if there is none. */
  private readNumber(from: number, values: Float64Array, slot: number): number {
    const { bytes, decimal } = this;
    const first = bytes[from];
    const digitsStart = first === MINUS || first === PLUS ? from + 1 : from;
    let at = digitsStart;
    let mark = -1;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    for (; ; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) {
        if (mark >= 0 || bytes[at] !== decimal) break;
        mark = at;
      } else if (head < 1e8) head = (head * 10 + digit) | 0;
      else {
        tail = tail * 10 + digit;
        tailDigits++;
      }
    }
    if (at === (mark < 0 ? digitsStart : digitsStart + 1)) return from;
    // These may be codes, which the builder has to see as text.
    const length = at - digitsStart;
    if (mark < 0 && length > 1) {
      if (bytes[digitsStart] === ZERO || length >= (first === PLUS ? PHONE_DIGITS : LONG_DIGITS)) return from;
    }
    let exponent = mark < 0 ? 0 : mark + 1 - at;
    if ((bytes[at] | 32) === LETTER_E) {
      const sign = bytes[++at];
      const powerStart = sign === MINUS || sign === PLUS ? at + 1 : at;
      let power = 0;
      for (at = powerStart; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) power = power * 10 + bytes[at] - ZERO;
      if (at === powerStart) return from;
      exponent += sign === MINUS ? -power : power;
    }
    const value = decimalValue(head, tail, tailDigits, exponent);
    if (Number.isNaN(value)) return from;
    values[slot] = first === MINUS ? -value : value;
    return at;
  }
}
