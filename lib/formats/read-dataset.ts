import { gunzipSync } from "fflate";
import Papa from "papaparse";
import { DataError } from "../base/errors.ts";
import { encodeTable } from "../data/encode.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import type { ColumnRole, Table } from "../data/table.ts";
import { type ColumnHead, tableFromCells } from "../data/table-from-cells.ts";
import { checkReadOptions, type ReadInput, type ReadOptions } from "./read-options.ts";

export type { ReadOptions };

/** A table with no roles, for applying a model. */
export async function readTable(
  input: ReadInput,
  options: ReadOptions = {},
): Promise<Table & { notices: readonly string[] }> {
  const { table, notices } = await readDataset(input, options);
  return { ...table, notices };
}

/** Reads delimited text with a header row, plain or gzipped. */
export async function readDataset(source: ReadInput, options: ReadOptions = {}): Promise<LoadedDataset> {
  checkReadOptions(options);
  const input =
    typeof source === "string" || source instanceof Uint8Array
      ? source
      : source instanceof ArrayBuffer
        ? new Uint8Array(source)
        : source[0].bytes;
  const name = options.name ?? "data";
  const text =
    typeof input === "string" ? input : new TextDecoder().decode(input[0] === 0x1f ? gunzipSync(input) : input);
  const [header, ...rows] = Papa.parse<string[]>(text, { skipEmptyLines: true }).data;
  if (rows.length === 0) throw new DataError(`${name} has no rows.`);
  const ragged = rows.findIndex((row) => row.length !== header.length);
  if (ragged >= 0) {
    throw new DataError(
      `${name}, line ${ragged + 2}: ${rows[ragged].length} cells, but the header has ${header.length}.`,
    );
  }
  const roles = header.map((column, j): ColumnRole => {
    if (column === "fold") return "fold";
    if (column.startsWith("target_")) return "target";
    return j === header.length - 1 ? "label" : "feature";
  });
  const heads = header.map((column, j): ColumnHead => {
    const numeric = roles[j] !== "label" && rows.every((row) => Number.isFinite(Number(row[j])));
    return { name: column, type: numeric ? "numeric" : "nominal" };
  });
  return encodeTable(
    tableFromCells(heads, rows.length, (row) => rows[row]),
    roles,
    { name },
  );
}
