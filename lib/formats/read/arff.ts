// Weka's ARFF, and KEEL's dialect of it.

import { countOf, listNames } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import { nameColumns } from "../../data/column-names.ts";
import type { Grid } from "../../data/grid.ts";
import { labelKey } from "../../data/labels.ts";
import type { RoleHints } from "../../data/role-options.ts";
import { type ArffHeader, type Attribute, readArffHeader } from "./arff-header.ts";
import { cellOf, splitList, splitWords, withoutComment } from "./arff-values.ts";
import { type RowSource, withGivenTypes } from "./grid-builder.ts";
import { LineFault } from "./line-fault.ts";
import { afterBreak, lineEnd, textOf } from "./lines.ts";
import { type Parsed, quoted, type Reading } from "./reading.ts";
import { fitsWidth, type TextRecord } from "./records.ts";
import { type RowFormat, readRows } from "./rows.ts";
import { Spelling } from "./spelling.ts";

const ROW_WEIGHT = /,\s*\{\s*[\d.eE+-]+\s*\}$/;

/** `isJoined`: the rows come from several files, whose declared values have been checked one by one. */
export function* readArff(bytes: Uint8Array, reading: Reading, isJoined = false): Work<Parsed> {
  const header = readArffHeader(bytes, reading);
  const { attributes, isKeel, dataStart } = header;
  reading.settings.format = isKeel ? "keel" : "arff";
  const names = nameColumns(
    attributes.map(({ name }) => name),
    reading.note,
  );
  // In a sparse row, a nominal attribute that is left out has its first value.
  const zeros = attributes.map(({ type, values }) => (type === "numeric" ? "0" : (values?.[0] ?? "")));
  let hasWeights = false;
  let isSparse = false;

  function cellsOf(line: string): Omit<TextRecord, "next"> {
    const values = line.replace(ROW_WEIGHT, "");
    hasWeights ||= values !== line;
    if (values === "") return { cells: [] };
    isSparse ||= values.startsWith("{");
    if (values.startsWith("{")) return { cells: sparseCells(values, zeros) };
    const listed = values.includes(",") || names.length === 1 ? splitList(values) : splitWords(values);
    const cells = listed.map(cellOf);
    // To Weka, any run of commas and spaces is one separator.
    const words = fitsWidth(cells, names.length) ? [] : splitWords(values);
    if (words.length !== names.length) return { cells };
    return { cells: words.map(cellOf), ...(listed.includes("") && { oddity: "doubled-delimiter" }) };
  }

  const format: RowFormat = {
    heads: withGivenTypes(
      attributes.map(({ type }, j) => ({ name: names[j], type })),
      reading,
    ),
    spelling: new Spelling(".", { thousands: "", missing: reading.options.missing ?? [] }),
    plain: { delimiter: ",", special: "'\"{%", clean: (text) => cellOf(text.trim()) },
    record(text, start) {
      const end = lineEnd(text, start);
      return { ...cellsOf(withoutComment(textOf(text, start, end))), next: afterBreak(text, end) };
    },
    expectation: `the file declares ${countOf(names.length, "attribute")}`,
  };
  const { builder, source, oddities } = yield* within(0, 0.9, readRows(bytes, dataStart, format, reading));
  oddities.report(reading);
  const grid = yield* within(0.9, 1, builder.finish(source));
  reading.settings.missing = reading.options.missing ?? [];
  if (hasWeights)
    reading.note({
      kind: "weights-unused",
      level: "warning",
      text: "The file gives its rows weights, which are not used.",
    });
  if (!isJoined) attributes.forEach((attribute, j) => void checkDeclared(attribute, j, grid, source, isKeel, reading));
  const declared = attributes.map(({ whole, ...attribute }, j) => {
    const isWhole = whole !== undefined && grid.columns[j].categories.includes(whole);
    return { ...attribute, name: names[j], ...(isWhole && { values: [whole] }) };
  });
  const conventions = { format: reading.settings.format, relation: header.relation, attributes: declared, isSparse };
  return { grid, hints: hintsOf(header, reading), conventions };
}

function sparseCells(line: string, zeros: readonly string[]): string[] {
  if (!line.endsWith("}")) throw new LineFault("the sparse row has no closing brace.");
  const cells = [...zeros];
  const seen = new Set<number>();
  for (const item of splitList(line.slice(1, -1)).filter(Boolean)) {
    const [, digits, value] = /^(\d+)\s+(.+)$/s.exec(item) ?? [];
    const index = Number(digits);
    if (!value) throw new LineFault(`${quoted(item)} is not an index followed by a value.`);
    if (index >= cells.length) throw new LineFault(`index ${digits} is past the last attribute, ${cells.length - 1}.`);
    if (seen.has(index)) throw new LineFault(`index ${digits} comes twice.`);
    seen.add(index);
    cells[index] = cellOf(value);
  }
  return cells;
}

/** Weka refuses a value that is not declared. KEEL does not, and some of its published files have them. */
function checkDeclared(
  attribute: Attribute,
  j: number,
  grid: Grid,
  source: RowSource,
  isKeel: boolean,
  reading: Reading,
): void {
  if (!attribute.values) return;
  const declared = new Set([...attribute.values, attribute.whole ?? ""].map(labelKey));
  const { name, categories } = grid.columns[j];
  const stray = categories.filter((value) => !declared.has(labelKey(value)));
  if (stray.length === 0) return;
  if (isKeel) {
    const text = `Attribute "${name}" has values that it does not declare: ${listNames(stray)}.`;
    reading.note({ kind: "undeclared-values", level: "info", text, columns: [name] });
    return;
  }
  reading.fault(() => {
    const code = categories.indexOf(stray[0]);
    let row = 0;
    while (grid.values[row * grid.cols + j] !== code) row++;
    const cause = `${quoted(stray[0])} is not among the declared values, ${listNames(attribute.values ?? [])}.`;
    return reading.errorAt(`${source.place(row)}, column "${name}"`, `${cause} Correct it or declare it.`);
  });
}

function hintsOf({ relation, attributes, inputs, outputs }: ArffHeader, reading: Reading): RoleHints {
  const all = attributes.map((_, j) => j);
  if (!inputs && !outputs) {
    // MEKA's multi-label files say "-C 6" for the first six attributes, or "-C -6" for the last six.
    const count = Number(/:.*?-C (-?\d+)/.exec(relation.slice(0, 1000))?.[1] ?? 0);
    return { answers: count < 0 ? all.slice(count) : all.slice(0, count) };
  }
  const positions = new Map(attributes.map(({ name }, j) => [name.toLowerCase(), j]));
  const exact = new Map(attributes.map(({ name }, j) => [name, j]));
  const find = (name: string): number[] => {
    const position = exact.get(name) ?? positions.get(name.toLowerCase());
    if (position !== undefined) return [position];
    if (/\s/.test(name)) return splitWords(name).flatMap(find);
    throw reading.error(`lists ${quoted(name)} under @inputs or @outputs, but declares no such attribute.`);
  };
  const features = inputs?.flatMap(find);
  const taken = new Set(features);
  const rest = all.filter((j) => !taken.has(j) && attributes[j].name !== "fold");
  return { features, answers: outputs?.flatMap(find) ?? rest };
}
