import { decimalValue, EXACT_DIGITS } from "./decimals.ts";
import type { GridBuilder } from "./grid-builder.ts";
import { afterBreak, CR, LF, QUOTE, SPACE, TAB, textOf } from "./lines.ts";

const [PLUS, MINUS, ZERO, LETTER_E] = [43, 45, 48, 101];

export interface PlainDialect {
  delimiter: string;
  /** Characters that send a line to the full reader. */
  special: string;
  /** Applied to each cell that is not a plain number. */
  clean(text: string): string;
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

  constructor(
    private readonly bytes: Uint8Array,
    private readonly builder: GridBuilder,
    private readonly dialect: PlainDialect,
  ) {
    this.separator = dialect.delimiter.charCodeAt(0);
    this.decimal = builder.spelling.decimal === dialect.delimiter ? -1 : builder.spelling.decimal.charCodeAt(0);
    for (const character of dialect.special) this.special[character.charCodeAt(0)] = 1;
    this.others = new Uint32Array(3 * builder.cols);
  }

  /** Adds the line at `start` as a row and returns where the next line starts, or returns -1 and adds nothing. */
  read(start: number): number {
    const { bytes, builder, separator, others } = this;
    const { cols, values, takesText } = builder;
    const offset = builder.rows * cols;
    let otherCount = 0;
    let empty = 0;
    let at = start;
    for (let j = 0; j < cols; j++) {
      at = this.skipPadding(at);
      const isQuoted = this.byteAt(at) === QUOTE && this.special[QUOTE] === 0;
      const from = isQuoted ? at + 1 : at;
      const numberEnd = takesText[j] ? from : this.readNumber(from, values, offset + j);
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
      if (this.byteAt(at) !== separator && !(separator === SPACE && this.byteAt(at) === TAB)) return -1;
      at++;
    }
    while (this.byteAt(at) === separator || this.byteAt(at) === SPACE) at++;
    if (this.byteAt(at) !== LF && this.byteAt(at) !== CR) return -1;
    if (empty === cols || (empty > 0 && separator === SPACE)) return -1;
    for (let k = 0; k < otherCount; k += 3) {
      builder.set(others[k], this.dialect.clean(textOf(bytes, others[k + 1], others[k + 2])));
    }
    builder.endRow();
    return afterBreak(bytes, at);
  }

  private byteAt(at: number): number {
    return at < this.bytes.length ? this.bytes[at] : LF;
  }

  private skipPadding(from: number): number {
    let at = from;
    while (this.byteAt(at) === SPACE || (this.byteAt(at) === TAB && this.separator !== TAB)) at++;
    return at;
  }

  private cellEnd(from: number): number {
    for (let at = from; ; at++) {
      const byte = this.byteAt(at);
      if (byte === this.separator || byte === LF || byte === CR || (byte === TAB && this.separator === SPACE))
        return at;
      if (this.special[byte]) return -1;
    }
  }

  private closingQuote(from: number): number {
    for (let at = from; ; at++) {
      const byte = this.byteAt(at);
      if (byte === QUOTE) return at;
      if (byte === LF || byte === CR) return -1;
    }
  }

  /** Stores the number that starts at `from` and returns its end, or returns `from` if there is none. */
  private readNumber(from: number, values: Float64Array, slot: number): number {
    let at = from;
    let byte = this.byteAt(at);
    const negative = byte === MINUS;
    if (negative || byte === PLUS) byte = this.byteAt(++at);
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let digits = 0;
    let wholeDigits = -1;
    for (; ; byte = this.byteAt(++at)) {
      const digit = byte - ZERO;
      if (digit >= 0 && digit <= 9) {
        digits++;
        if (head < EXACT_DIGITS) head = head * 10 + digit;
        else {
          tail = tail * 10 + digit;
          tailDigits++;
        }
      } else if (byte === this.decimal && wholeDigits < 0) wholeDigits = digits;
      else break;
    }
    if (digits === 0) return from;
    let exponent = wholeDigits < 0 ? 0 : wholeDigits - digits;
    if ((byte | 32) === LETTER_E) {
      byte = this.byteAt(++at);
      const sign = byte === MINUS ? -1 : 1;
      if (byte === MINUS || byte === PLUS) byte = this.byteAt(++at);
      const first = at;
      let power = 0;
      for (; byte >= ZERO && byte <= ZERO + 9; byte = this.byteAt(++at)) power = power * 10 + byte - ZERO;
      if (at === first) return from;
      exponent += sign * power;
    }
    const value = decimalValue(head, tail, tailDigits, exponent);
    if (Number.isNaN(value)) return from;
    values[slot] = negative ? -value : value;
    return at;
  }
}
