// Weka's CSV puts text in single quotes, with ARFF's escapes.
import { unquote } from "./arff-values.ts";

export class SingleQuotes {
  private readonly cell: RegExp;

  /** Unless it `isGiven` that the file has them, a line must leave no doubt. */
  constructor(
    delimiter: string,
    private readonly isGiven: boolean,
  ) {
    const mark = delimiter === " " ? " \\t" : `\\x${delimiter.charCodeAt(0).toString(16).padStart(2, "0")}`;
    const end = delimiter === " " ? `[${mark}]+` : `[${mark}]`;
    this.cell = new RegExp(String.raw` *(?:('(?:[^'\\]|\\.|'')*') *?|([^${mark}]*))(${end}|$)`, "y");
  }

  /** Null if the line's apostrophes are part of its text. */
  split(line: string): string[] | null {
    if (line.length > LONGEST_LINE || (!this.isGiven && /(?<!\\)"/.test(line))) return null;
    const text = line.endsWith(" ") ? line.trimEnd() : line;
    const cells: string[] = [];
    let hasQuotes = false;
    this.cell.lastIndex = 0;
    for (;;) {
      const [, inQuotes, bare, mark] = this.cell.exec(text) as RegExpExecArray;
      if (bare?.startsWith("'") && !this.isGiven) return null;
      hasQuotes ||= inQuotes !== undefined;
      cells.push(
        bare ?? unquote(`'${inQuotes.slice(1, -1).replace(/\\.|''/g, (pair) => (pair === "''" ? "\\'" : pair))}'`),
      );
      if (!mark) return hasQuotes ? cells : null;
    }
  }
}

/** Beyond this, the pattern's stack could overflow. */
const LONGEST_LINE = 1e6;
