import { type Note, setOption } from "../../base/notice.ts";
import { countOf, listNames } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import { guardFormula } from "../formula-guard.ts";
import { quoted } from "../read/reading.ts";
import { type Bytes, textFile } from "./bytes.ts";
import type { Sheet } from "./sheet.ts";

// Other delimiters, comment marks and Weka's quotes are quoted too, so that no reader's guess is led astray by them.
const NEEDS_QUOTES = /["\n\r,;\t|]|^[\s#%]|\s$|^'.*'$/s;

function inQuotes(text: string): string {
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One cell of text for a CSV or TSV file. */
export function delimitedCell(text: string): string {
  return inQuotes(guardFormula(text));
}

export function* writeDelimited(
  { rows, columns, cells }: Sheet,
  delimiter: string,
  guards: boolean,
  notify: Note,
): Work<Bytes> {
  const guarded = new Map<string, string>();
  let count = 0;
  const written = (text: string, j: number): string => {
    const safe = guards ? guardFormula(text) : text;
    if (safe !== text) {
      count++;
      guarded.set(columns[j].name, guarded.get(columns[j].name) ?? safe);
    }
    return inQuotes(safe);
  };
  const isNumeric = columns.map(({ type }) => type === "numeric");
  const head = [columns.map(({ name }, j) => written(name, j)).join(delimiter)];
  const line = (row: number): string =>
    cells(row)
      .map((cell, j) => (isNumeric[j] ? cell : written(cell, j)))
      .join(delimiter);
  const bytes = yield* textFile({ head, line }, rows);
  if (count > 0) {
    const [names, [example]] = [[...guarded.keys()], guarded.values()];
    notify({
      kind: "formulas-guarded",
      level: "warning",
      columns: names,
      figures: { count },
      text:
        `In ${listNames(names)}, ${countOf(count, "cell")} got a leading apostrophe, as in ${quoted(example)}, so that no ` +
        "spreadsheet runs a formula. Pith takes it off again, but other programs keep it.",
      remedy: setOption("To write the cells as they are", "formulaGuard", false),
    });
  }
  return bytes;
}
