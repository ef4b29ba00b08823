// A few new rows are a poor guide to how a file is to be read. The model knows better.
import { type Note, setOption } from "../base/notice.ts";
import { countOf, listNames } from "../base/wording.ts";
import type { InformedOptions, KnownColumns } from "../formats/known-columns.ts";
import { isNumberInAnySpelling, WITH_POINT } from "../formats/read/spelling.ts";
import { DEFAULT_MISSING, type ReadOptions } from "../formats/read-options.ts";
import { nameFinder } from "./code-rows.ts";
import type { FittedModel } from "./fitted-model.ts";

/** `options`, and what they leave open as it was for the model's training file. */
export function withKnownToModel<Options extends ReadOptions>(
  fitted: FittedModel,
  options: Options,
): Options & InformedOptions {
  const { columns, model, reading = {} } = fitted;
  const words = new Set([...columns.flatMap(({ categories = [] }) => categories), ...model.prototypes.classes]);
  // A point or a comma between thousands follows from the decimal mark, which the new file may show to be another.
  const thousands = reading.thousands === "." || reading.thousands === "," ? undefined : reading.thousands;
  return {
    ...options,
    missing: options.missing ?? reading.missing ?? DEFAULT_MISSING.filter((marker) => !words.has(marker)),
    quote: options.quote ?? reading.quote,
    thousands: options.thousands ?? thousands,
    known: knownColumns(fitted),
  };
}

function knownColumns({ columns, label, reading = {} }: FittedModel): KnownColumns {
  const features = columns.map(({ name }) => name);
  const find = nameFinder(features);
  const all = [...features];
  for (const { name, position } of reading.others ?? []) all.splice(position, 0, name);
  const answers = new Set(reading.others?.flatMap(({ name, isAnswer }) => (isAnswer ? [name] : [])));
  const layouts = [all, all.filter((name) => !answers.has(name)), features];
  const layoutOf = (width: number): string[] | undefined => layouts.find(({ length }) => length === width);

  function isHeader(row: readonly string[]): boolean | undefined {
    const named = new Set(row.map(find).filter((place) => place >= 0));
    if (named.size === features.length || (2 * named.size > features.length && !row.some(isNumberInAnySpelling)))
      return true;
    const fits = (name: string, j: number): boolean => {
      const column = columns[find(name)];
      if (!column) return name !== label || row[j] !== label;
      return (
        Boolean(column.categories) ||
        row[j] === "" ||
        isNumberInAnySpelling(row[j]) ||
        WITH_POINT.isGapAmongNumbers(row[j])
      );
    };
    return reading.header === false && layoutOf(row.length)?.every(fits) ? false : undefined;
  }

  function namesOf(width: number, note: Note): string[] | undefined {
    const names = layoutOf(width);
    if (names && (names !== all || reading.header)) {
      note({
        kind: "matched-by-position",
        level: reading.header ? "warning" : "info",
        text: `The file names no columns, so its ${countOf(width, "column is", "columns are")} taken to be the model's, in order: ${listNames(names)}.`,
        ...(reading.header && { remedy: setOption("If its first row names them", "header", true) }),
      });
    }
    return names;
  }

  return {
    reading,
    isHeader,
    namesOf,
    typeOf: (name) => columns[find(name)] && (columns[find(name)].categories ? "nominal" : "numeric"),
    decimalWith: (delimiter) => (delimiter === reading.delimiter ? reading.decimal : undefined),
  };
}
