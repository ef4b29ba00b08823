import type { SchemaElement } from "hyparquet";
import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import type { Note } from "../../base/notice.ts";
import { listNames } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import type { ParquetColumn } from "../../data/origin.ts";
import type { Bytes } from "../write/bytes.ts";
import { arePlainNumbers, type Sheet, typesInSource } from "../write/sheet.ts";
import { type Codec, codecOf, type Stored } from "./codecs.ts";
import { itemName, notesFor, orderedCategories } from "./conventions.ts";

/** One column of the sheet, or those that were the items of a list. */
interface Field {
  name: string;
  places: number[];
  isList: boolean;
  source?: ParquetColumn;
}

/** The writer brings its own, slightly older, types. */
type WrittenSchema = ConstructorParameters<typeof ParquetWriter>[0]["schema"];

const CELLS_PER_GROUP = 2 ** 21;

const TYPES = {
  integer: { type: "INT64" },
  double: { type: "DOUBLE" },
  string: { type: "BYTE_ARRAY" },
  boolean: { type: "BOOLEAN" },
  date: { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } },
  time: { type: "INT64", logical_type: { type: "TIME", isAdjustedToUTC: false, unit: "MICROS" } },
  timestamp: { type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC: false, unit: "MICROS" } },
} satisfies Record<string, Omit<SchemaElement, "name">>;

export function* writeParquet(sheet: Sheet, notify: Note): Work<Bytes> {
  const { rows, conventions } = sheet;
  const source = conventions?.format === "parquet" ? conventions : undefined;
  const fields = fieldsOf(sheet, source?.columns);
  const codecs: Codec[] = [];
  for (const field of fields) {
    codecs.push(chooseCodec(sheet, field));
    yield (0.2 * codecs.length) / fields.length;
  }
  const kept = fields.filter((field, at) => field.source && isSameType(field.source.element, codecs[at].element));
  const widened = fields.filter((field) => field.source && !kept.includes(field)).map(({ name }) => name);
  if (widened.length > 0) {
    const text = `The source's type cannot hold the new values of ${listNames(widened)}, so a wider one is written.`;
    notify({ kind: "types-widened", level: "info", text, columns: widened });
  }
  // The writer lists categories as it meets them, and Arrow's notes would pass that off as their order.
  const ranked = orderedCategories(source?.metadata ?? []);
  const ordered = fields.map(({ name }) => name).filter((name) => ranked.includes(name));
  if (ordered.length > 0) {
    const text = `The order of the categories of ${listNames(ordered)} is not kept, so pandas reads categories as plain text.`;
    notify({ kind: "types-lost", level: "info", text, columns: ordered });
  }
  const names = [...(source?.columns.keys() ?? [])];
  const isUnchanged =
    ordered.length === 0 &&
    kept.length === fields.length &&
    names.length === sheet.columns.length &&
    sheet.columns.every(({ name }, j) => name === names[j]);
  const writer = new ByteWriter();
  const file = new ParquetWriter({
    writer,
    schema: [
      { name: "schema", num_children: fields.length },
      ...fields.flatMap((field, at) => elementsOf(field, codecs[at])),
    ] as WrittenSchema,
    kvMetadata: source && notesFor(source.metadata, new Set(kept.map(({ name }) => name)), isUnchanged),
  });
  const step = Math.ceil(CELLS_PER_GROUP / sheet.columns.length);
  for (let from = 0; from < rows; from += step) {
    const length = Math.min(step, rows - from);
    const columnData = fields.map((field, at) => ({
      name: field.name,
      data: Array.from({ length }, (_, row) => storedAt(sheet, field, codecs[at], from + row)),
    }));
    file.write({ columnData, rowGroupSize: step });
    yield 0.2 + (0.8 * (from + length)) / rows;
  }
  file.finish();
  return new Uint8Array(writer.getBuffer());
}

function fieldsOf({ columns }: Sheet, sources: ReadonlyMap<string, ParquetColumn> | undefined): Field[] {
  const fields: Field[] = [];
  for (let j = 0; j < columns.length; j += fields[fields.length - 1].places.length) {
    const { name } = columns[j];
    const source = sources?.get(name);
    const { name: list = "", length = 0 } = source?.list ?? {};
    const places = name === itemName(list, 0) ? Array.from({ length }, (_, item) => j + item) : [];
    const isList = places.length > 0 && places.every((place, item) => columns[place]?.name === itemName(list, item));
    fields.push(isList ? { name: list, places, isList, source } : { name, places: [j], isList, source });
  }
  return fields;
}

function isSameType(a: SchemaElement, b: SchemaElement): boolean {
  return a.type === b.type && a.converted_type === b.converted_type && a.logical_type?.type === b.logical_type?.type;
}

/** The source's type if it holds every cell, and otherwise the first of the usual ones that does. */
function chooseCodec(sheet: Sheet, { name, places, source }: Field): Codec {
  const { type, role, categories } = sheet.columns[places[0]];
  const { hasBooleans, hasTimes } = typesInSource(sheet, name);
  const usual: (keyof typeof TYPES)[] = [];
  if (type === "numeric" || (role === "label" && arePlainNumbers(categories))) {
    // A measurement that is whole in the few rows kept is still no count.
    const isSpelledWhole = sheet.rows === 0 || !/[.e]/i.test(sheet.cells(0)[places[0]]);
    usual.push(...(isSpelledWhole && !source ? (["integer"] as const) : []), "double");
  }
  if (hasBooleans) usual.push("boolean");
  if (hasTimes || type === "date") usual.push("date", "timestamp", "time");
  const elements = [...(source ? [source.element] : []), ...usual.map((kind) => ({ name, ...TYPES[kind] }))];
  const holdsAll = (codec: Codec): boolean =>
    places.every((j) => {
      const { categories, values } = sheet.columns[j];
      if (categories.length > 0) return categories.every((cell) => codec.toStored(cell) !== undefined);
      return values.every(
        (value, row) => Number.isNaN(value) || codec.toStored(cellAt(sheet, j, codec, row)) !== undefined,
      );
    });
  const candidates = elements.map((element) => codecOf(element) as Codec);
  return candidates.find(holdsAll) ?? (codecOf({ name, ...TYPES.string }) as Codec);
}

/** The cell's own digits, where they may be more than a double has. */
function cellAt({ columns, cells }: Sheet, j: number, { kind, element }: Codec, row: number): number | string {
  const { type, values, categories } = columns[j];
  if (type !== "numeric") return categories[values[row]];
  const needsDigits =
    element.converted_type === "DECIMAL" || (kind === "integer" && Math.abs(values[row]) > Number.MAX_SAFE_INTEGER);
  return needsDigits ? cells(row)[j] : values[row];
}

function storedAt(
  sheet: Sheet,
  { places, isList }: Field,
  codec: Codec,
  row: number,
): Stored | (Stored | null)[] | null {
  const items = places.map((j) =>
    Number.isNaN(sheet.columns[j].values[row]) ? null : (codec.toStored(cellAt(sheet, j, codec, row)) ?? null),
  );
  return isList && items.some((item) => item !== null) ? items : items[0];
}

function elementsOf({ name, isList }: Field, { element }: Codec): SchemaElement[] {
  if (!isList) return [{ ...element, name, repetition_type: "OPTIONAL" }];
  return [
    { name, repetition_type: "OPTIONAL", converted_type: "LIST", logical_type: { type: "LIST" }, num_children: 1 },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    { ...element, name: "element", repetition_type: "OPTIONAL" },
  ];
}
