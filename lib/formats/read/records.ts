// A record is one row of delimited text: a line, or several where a quoted cell holds line breaks.
import Papa from "papaparse";
import { unguardFormula } from "../formula-guard.ts";
import type { ReadSettings } from "../read-options.ts";
import { afterBreak, CR, LF, lineEnd, QUOTE, SPACE, TAB, textOf } from "./lines.ts";
import type { Oddity } from "./oddities.ts";
import { SingleQuotes } from "./single-quotes.ts";

export interface TextRecord {
  cells: string[];
  next: number;
  oddity?: Oddity;
}

export function cleanCell(text: string): string {
  return unguardFormula(text.trim());
}

const WORD = /"((?:[^"]|"")*)"(?!\S)|\S+/g;

export class RecordReader {
  private readonly parser: Papa.Parser;
  private readonly separator: number;
  private readonly paddedQuotes: RegExp;
  private readonly singleQuotes: SingleQuotes;

  /** Without `quote`, a line may have either kind of quotes. */
  constructor(
    readonly delimiter: string,
    private readonly quote?: ReadSettings["quote"],
  ) {
    this.singleQuotes = new SingleQuotes(delimiter, quote === "'");
    this.separator = delimiter.charCodeAt(0);
    this.parser = new Papa.Parser({ delimiter, newline: "\n" });
    const mark = `\\x${this.separator.toString(16).padStart(2, "0")}`;
    const padding = delimiter === "\t" ? " *" : "[ \\t]*";
    this.paddedQuotes = new RegExp(`(^|${mark})${padding}("[^"]*(?:""[^"]*)*")${padding}`, "g");
  }

  /** Null if a quote is still open where the bytes end. */
  read(bytes: Uint8Array, start: number): TextRecord | null {
    const firstEnd = lineEnd(bytes, start);
    const line = textOf(bytes, start, firstEnd);
    const { quote } = this;
    const weka = (quote ?? "'") === "'" && line.includes("'") && this.singleQuotes.split(line);
    if (weka) {
      const next = afterBreak(bytes, firstEnd);
      return { cells: weka.map(cleanCell), next, ...(quote === undefined && { oddity: "single-quotes" }) };
    }
    const quotedEnd = (quote ?? '"') === '"' && line.includes('"') ? this.findEnd(bytes, start) : "literal";
    if (quotedEnd === "open") return null;
    const end = quotedEnd === "literal" ? firstEnd : quotedEnd;
    const cells = this.split(end === firstEnd ? line : textOf(bytes, start, end), quotedEnd !== "literal");
    const record = { cells: cells.map(cleanCell), next: afterBreak(bytes, end) };
    return end === firstEnd ? record : { ...record, oddity: "cells-span-lines" };
  }

  private split(text: string, hasQuotes: boolean): string[] {
    if (!hasQuotes) return this.separator === SPACE ? text.trim().split(/[ \t]+/) : text.split(this.delimiter);
    const unified = text.replace(/\r\n?/g, "\n");
    if (this.separator === SPACE) {
      return Array.from(unified.matchAll(WORD), ([word, inside]) => inside?.replaceAll('""', '"') ?? word);
    }
    // papaparse sees a quote only as a cell's very first character.
    return this.parser.parse(unified.replace(this.paddedQuotes, "$1$2"), 0, false).data[0];
  }

  /** "literal" if text follows a closing quote, as in `"Big" Joe`: then the line's quotes are plain characters. */
  private findEnd(bytes: Uint8Array, start: number): number | "open" | "literal" {
    for (let at = start; ; at++) {
      while (this.isPadding(bytes[at])) at++;
      if (bytes[at] === QUOTE) {
        do {
          at = bytes.indexOf(QUOTE, at + 1) + 1;
          if (at === 0) return "open";
        } while (bytes[at] === QUOTE);
        while (this.separator !== SPACE && this.isPadding(bytes[at])) at++;
        if (!this.endsCell(bytes, at)) return "literal";
      }
      while (!this.endsCell(bytes, at)) at++;
      if (at >= bytes.length || bytes[at] === LF || bytes[at] === CR) return at;
    }
  }

  private isPadding(byte: number): boolean {
    return byte === SPACE || (byte === TAB && this.separator !== TAB);
  }

  private endsCell(bytes: Uint8Array, at: number): boolean {
    if (at >= bytes.length) return true;
    const byte = bytes[at];
    return byte === this.separator || byte === LF || byte === CR || (byte === TAB && this.separator === SPACE);
  }
}

/** The number of cells up to the last that is not empty. */
export function filledLength(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

/** Whether the row has `width` cells, but for empty ones after them. */
export function fitsWidth(cells: readonly string[], width: number): boolean {
  return cells.length === width || (cells.length > width && filledLength(cells) <= width);
}

export function isComment([first]: readonly string[]): boolean {
  return /^(?:#(?!N\/A|DIV|VALUE|NUM|REF)|%|\/\/)/.test(first ?? "");
}
