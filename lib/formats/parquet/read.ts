import {
  type FileMetaData,
  type ParquetScan,
  parquetMetadata,
  parquetScan,
  parquetSchema,
  type SchemaTree,
} from "hyparquet";
import {
  decompressBrotli,
  decompressGzip,
  decompressLz4,
  decompressLz4Raw,
  decompressZstd,
} from "hyparquet-compressors";
import { DataError, messageOf } from "../../base/errors.ts";
import { listNames } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import { nameColumns } from "../../data/column-names.ts";
import type { ParquetColumn } from "../../data/origin.ts";
import type { Head } from "../read/head.ts";
import type { Parsed, Reading } from "../read/reading.ts";
import { gridOfValues } from "../read/value-grid.ts";
import { checkSizes } from "./check-sizes.ts";
import { asStored, type Codec, codecOf, type Stored } from "./codecs.ts";
import { indexColumns, itemName } from "./conventions.ts";

/** A column of the file that a table can hold. */
interface Field {
  name: string;
  codec: Codec;
  isList: boolean;
}

interface FilledField extends Field {
  /** Of each row's list, or 1. */
  width: number;
  /** NaN for a gap. */
  at(row: number, item: number): number | string;
}

const compressors = {
  GZIP: decompressGzip,
  BROTLI: decompressBrotli,
  LZ4: decompressLz4,
  // The library stumbles over the empty page of a column of nulls.
  LZ4_RAW: (input: Uint8Array, length: number) => (length > 0 ? decompressLz4Raw(input, length) : new Uint8Array()),
  ZSTD: (input: Uint8Array, length: number) => decompressZstd(input, new Uint8Array(length)),
};

export async function openParquet(bytes: Uint8Array, reading: Reading): Promise<Work<Parsed>> {
  reading.settings.format = "parquet";
  try {
    return await readFields(bytes, reading);
  } catch (error) {
    reading.options.signal?.throwIfAborted();
    if (error instanceof DataError) throw error;
    throw reading.error(`is a Parquet file that is damaged, cut short or encrypted (${messageOf(error)}).`);
  }
}

async function readFields(bytes: Uint8Array, reading: Reading): Promise<Work<Parsed>> {
  const metadata = parquetMetadata(bytes, { geoparquet: false });
  const trees = parquetSchema(metadata).children;
  const fields = trees.flatMap((tree) => fieldOf(tree) ?? []);
  checkSizes(bytes, metadata, new Set(fields.map(({ name }) => name)), reading);
  const scan = await parquetScan({
    file: { byteLength: bytes.length, slice: (start, end) => bytes.slice(start, end).buffer },
    metadata: { ...metadata, schema: metadata.schema.map(asStored) },
    columns: fields.map(({ name }) => name),
    parsers: { timestampFromNanoseconds: (nanoseconds) => nanoseconds },
    utf8: false,
    useOffsetIndex: false,
    compressors,
  });
  const filled: FilledField[] = [];
  for (const field of fields) {
    const found = await (field.isList ? readList : readPlain)(field, chunksOf(scan, field.name, reading));
    if (found) filled.push(found);
  }
  const read = new Set(filled.map(({ name }) => name));
  const unread = trees.map(({ element }) => element.name).filter((name) => !read.has(name));
  const why = "only plain values and lists of equally many numbers fit into a table";
  if (filled.length === 0) throw reading.error(`has no column that can be read: ${why}.`);
  if (unread.length > 0) {
    reading.note({
      kind: "nested-columns",
      level: "warning",
      columns: unread,
      text: `Left out ${listNames(unread)}: ${why}.`,
    });
  }
  return tableOfFields(filled, metadata, unread.length === 0, reading);
}

function fieldOf(tree: SchemaTree): Field | null {
  const path = [tree];
  while (path[0].children.length === 1) path.unshift(path[0].children[0]);
  const codec = path[0].children.length === 0 && codecOf(path[0].element);
  if (!codec) return null;
  const { name, converted_type } = tree.element;
  const repeats = path.filter(({ element }) => element.repetition_type === "REPEATED").length;
  if (repeats === 0) return path.length === 1 ? { name, codec, isList: false } : null;
  const isList = repeats === 1 && (path.length === 1 || (converted_type === "LIST" && path.length <= 3));
  return isList && (codec.kind === "number" || codec.kind === "integer") ? { name, codec, isList } : null;
}

type Chunks = AsyncIterable<ArrayLike<unknown>>;

const SLICE_MILLISECONDS = 100;

async function* chunksOf(scan: ParquetScan, column: string, reading: Reading): Chunks {
  for (const range of scan.ranges) {
    const started = performance.now();
    const chunk = await scan.readColumn({ column, ...range });
    if (chunk.length !== range.rowEnd - range.rowStart) throw reading.damaged();
    yield chunk;
    // Lets a cancel through.
    if (performance.now() - started > SLICE_MILLISECONDS) await new Promise((resolve) => setTimeout(resolve));
    reading.options.signal?.throwIfAborted();
  }
}

function cellOf({ codec }: Field, value: unknown): number | string {
  return value === null || value === undefined ? Number.NaN : codec.toCell(value as Stored);
}

/** Null for bytes that are not text, such as pictures. */
async function readPlain(field: Field, chunks: Chunks): Promise<FilledField | null> {
  const cells: (number | string)[] = [];
  for await (const chunk of chunks) {
    try {
      for (let row = 0; row < chunk.length; row++) cells.push(cellOf(field, chunk[row]));
    } catch (error) {
      if (error instanceof TypeError && field.codec.kind === "words") return null;
      throw error;
    }
  }
  return { ...field, width: 1, at: (row) => cells[row] };
}

/** Null unless the lists are equally long. A row without a list is all gaps. */
async function readList(field: Field, chunks: Chunks): Promise<FilledField | null> {
  const lists: (Float64Array | null)[] = [];
  let width = 0;
  for await (const chunk of chunks) {
    for (const list of Array.from(chunk)) {
      if (!Array.isArray(list)) lists.push(null);
      else {
        width ||= list.length;
        if (list.length !== width || width === 0) return null;
        lists.push(Float64Array.from(list, (item) => Number(cellOf(field, item))));
      }
    }
  }
  if (width === 0) return null;
  return { ...field, width, at: (row, item) => lists[row]?.[item] ?? Number.NaN };
}

function* tableOfFields(
  fields: readonly FilledField[],
  metadata: FileMetaData,
  isWhole: boolean,
  reading: Reading,
): Work<Parsed> {
  reading.checkShape(
    Number(metadata.num_rows),
    fields.reduce((sum, { width }) => sum + width, 0),
  );
  const pairs = metadata.key_value_metadata ?? [];
  const indexes = indexColumns(pairs);
  const places = fields.flatMap((field) => Array.from({ length: field.width }, (_, item) => ({ field, item })));
  const names = nameColumns(
    places.map(({ field, item }) => (field.isList ? itemName(field.name, item) : field.name)),
    reading.note,
  );
  const columns = places.map(
    ({ field: { name, codec, isList, width } }): ParquetColumn => ({
      element: codec.element,
      kind: codec.kind,
      isIndex: indexes.includes(name),
      ...(isList && { list: { name, length: width } }),
    }),
  );
  const heads = columns.map(({ kind }, j): Head => {
    const name = names[j];
    if (kind === "time") return { name, type: "date" };
    // Whole numbers may yet prove to be long codes.
    return kind === "number" ? { name, type: "numeric" } : { name, isWords: kind !== "integer" };
  });
  const valueAt = (row: number, j: number): number | string => places[j].field.at(row, places[j].item);
  const grid = yield* gridOfValues(heads, Number(metadata.num_rows), valueAt, reading);
  const where = (test: (column: ParquetColumn) => unknown): number[] =>
    columns.flatMap((column, j) => (test(column) ? [j] : []));
  return {
    grid,
    hints: { ignored: where(({ isIndex }) => isIndex), inputs: where(({ list }) => list) },
    conventions: {
      format: "parquet",
      columns: new Map(columns.map((column, j) => [names[j], column])),
      metadata: pairs.filter(({ key }) => key === "pandas" || (isWhole && key === "ARROW:schema")),
    },
  };
}
