import type { Note } from "../../base/notice.ts";
import { listNames } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import { positionalName } from "../../data/column-names.ts";
import { isNumberText } from "../../data/labels.ts";
import { type Bytes, ZipBuilder } from "../write/bytes.ts";
import { arePlainNumbers, type Sheet, type SheetColumn } from "../write/sheet.ts";

/** X, y and, unless the features are only numbered, feature_names. Nothing in it is pickled. */
export function* writeNpz(sheet: Sheet, notify: Note): Work<Bytes> {
  const { rows, columns } = sheet;
  const features = having(sheet, "feature");
  const label = columns.find(({ role }) => role === "label");
  const targets = having(sheet, "target");
  const extras = columns.filter(({ name, type }) => name.startsWith("pith_") && type === "numeric");
  noteChanges(sheet, [...features, ...targets, ...(label ? [label] : []), ...extras], features, notify);
  const names = features.flatMap(({ name, type, categories }) =>
    type === "numeric" ? [name] : categories.map((category) => `${name}=${category}`),
  );
  const arrays = new Map([["X", yield* within(0, 0.2, matrixFile(features, rows, sampleShape(sheet, names.length)))]]);
  if (label) arrays.set("y", labelFile(label));
  if (targets.length > 0) {
    arrays.set(
      label ? "targets" : "y",
      yield* within(0.2, 0.2, matrixFile(targets, rows, targets.length > 1 ? [targets.length] : [])),
    );
  }
  if (names.some((name, j) => name !== positionalName(j))) arrays.set("feature_names", wordsFile(names));
  for (const { name, values } of extras) arrays.set(name, numbersFile(values));
  const zip = new ZipBuilder();
  for (const [name, bytes] of arrays) yield* within(name === "X" ? 0.2 : 1, 1, zip.addBytes(`${name}.npy`, bytes));
  return zip.finish();
}

/** One matrix, with the label or targets in their columns. */
export function* writeNpy(sheet: Sheet, notify: Note): Work<Bytes> {
  const kept = having(sheet, "feature", "label", "target");
  noteChanges(sheet, kept, having(sheet, "feature"), notify);
  const columns = kept.map((column) => (column.role === "label" ? numberedLabel(column, notify) : column));
  return yield* matrixFile(columns, sheet.rows, sampleShape(sheet, widthOf(columns)));
}

function having({ columns }: Sheet, ...roles: SheetColumn["role"][]): SheetColumn[] {
  return columns.filter(({ role }) => roles.includes(role));
}

function widthOf(columns: readonly SheetColumn[]): number {
  return columns.reduce((width, { type, categories }) => width + (type === "numeric" ? 1 : categories.length), 0);
}

/** Pictures of 28 x 28 go back as such. */
function sampleShape({ conventions }: Sheet, width: number): number[] {
  const shape = conventions?.format === "numpy" ? conventions.shape : [width];
  return shape.reduce((product, size) => product * size, 1) === width ? shape : [width];
}

function noteChanges(
  { columns }: Sheet,
  kept: readonly SheetColumn[],
  features: readonly SheetColumn[],
  notify: Note,
): void {
  const written = new Set(kept);
  const nominal = features.filter(({ type }) => type !== "numeric").map(({ name }) => name);
  const lost = columns.filter((column) => !written.has(column)).map(({ name }) => name);
  if (nominal.length > 0) {
    const text = `The array holds only numbers, so each category of ${listNames(nominal)} is a 0/1 column.`;
    notify({ kind: "categories-coded", level: "info", text, columns: nominal });
  }
  if (lost.length > 0) {
    const text = `The arrays hold only the features and what is predicted, so they leave out ${listNames(lost)}.`;
    notify({ kind: "columns-left-out", level: "info", text, columns: lost });
  }
}

function numberedLabel(label: SheetColumn, notify: Note): SheetColumn {
  const { categories, values } = label;
  const areNumbers = categories.every(isNumberText) && new Set(categories.map(Number)).size === categories.length;
  if (!areNumbers) {
    const key = categories.map((name, code) => `${code} = ${JSON.stringify(name)}`).join(", ");
    notify({
      kind: "labels-numbered",
      level: "warning",
      text: `One array holds only numbers, so the labels are numbered: ${key}.`,
    });
  }
  return { ...label, type: "numeric", values: areNumbers ? values.map((code) => Number(categories[code])) : values };
}

/** A file with room for the values, which start on a multiple of 64 bytes. */
function arrayFile(descr: string, shape: readonly number[], size: number): { bytes: Bytes; data: DataView } {
  const fields = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape.join(", ")}${shape.length === 1 ? "," : ""}), }`;
  const header = `${fields.padEnd(64 * Math.ceil((fields.length + 11) / 64) - 11)}\n`;
  const bytes = new Uint8Array(10 + header.length + size);
  bytes.set([0x93, ...new TextEncoder().encode("NUMPY"), 1, 0, header.length & 255, header.length >> 8]);
  bytes.set(new TextEncoder().encode(header), 10);
  return { bytes, data: new DataView(bytes.buffer, 10 + header.length) };
}

function* matrixFile(columns: readonly SheetColumn[], rows: number, sample: readonly number[]): Work<Bytes> {
  const width = widthOf(columns);
  const { bytes, data } = arrayFile("<f8", [rows, ...sample], 8 * rows * width);
  let j = 0;
  for (const { type, values, categories } of columns) {
    for (let code = 0; code < (type === "numeric" ? 1 : categories.length); code++, j++) {
      for (let row = 0; row < rows; row++) {
        const value = values[row];
        data.setFloat64(
          8 * (row * width + j),
          type === "numeric" || Number.isNaN(value) ? value : Number(value === code),
          true,
        );
      }
      yield j / width;
    }
  }
  return bytes;
}

function labelFile({ categories, values }: SheetColumn): Bytes {
  if (arePlainNumbers(categories)) return numbersFile(values.map((code) => Number(categories[code])));
  return wordsFile(Array.from(values, (code) => categories[code] ?? ""));
}

function numbersFile(values: Float64Array): Bytes {
  const areWhole = values.every(Number.isSafeInteger);
  const { bytes, data } = arrayFile(areWhole ? "<i8" : "<f8", [values.length], 8 * values.length);
  for (const [at, value] of values.entries()) {
    if (areWhole) data.setBigInt64(8 * at, BigInt(value), true);
    else data.setFloat64(8 * at, value, true);
  }
  return bytes;
}

function wordsFile(words: readonly string[]): Bytes {
  const longest = words.reduce((most, word) => Math.max(most, [...word].length), 1);
  const { bytes, data } = arrayFile(`<U${longest}`, [words.length], 4 * longest * words.length);
  for (const [at, word] of words.entries()) {
    for (const [k, letter] of [...word].entries())
      data.setUint32(4 * (at * longest + k), letter.codePointAt(0) ?? 0, true);
  }
  return bytes;
}
