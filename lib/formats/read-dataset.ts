import { gunzipSync } from "fflate";
import Papa from "papaparse";
import { DataError } from "../base/errors.ts";
import { encodeTable } from "../data/encode.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import type { ColumnRole } from "../data/table.ts";
import { type ColumnHead, tableFromCells } from "../data/table-from-cells.ts";

export interface ReadOptions {
  /** The file's name, for messages and results. */
  name?: string;
}

/** Reads delimited text with a header row, plain or gzipped. */
export async function readDataset(input: Uint8Array | string, options: ReadOptions = {}): Promise<LoadedDataset> {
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
