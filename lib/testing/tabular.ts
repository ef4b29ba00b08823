import { encodeTable } from "../data/encode.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import type { ColumnRole } from "../data/table.ts";
import { type ColumnHead, tableFromCells } from "../data/table-from-cells.ts";

interface Roles {
  /** By default the last column. */
  label?: string | null;
  targets?: string[];
  ignored?: string[];
}

/** A data set from a header and rows, each comma-separated or a list of cells, with no reader's guesses in between. */
export function tabular(lines: readonly (string | string[])[], given: Roles = {}): LoadedDataset {
  const [header, ...rows] = lines.map((line) => (typeof line === "string" ? line.split(",") : line));
  const { label = header.at(-1), targets = [], ignored = [] } = given;
  const roles = header.map((name): ColumnRole => {
    if (name === label) return "label";
    if (targets.includes(name)) return "target";
    return ignored.includes(name) ? "ignored" : "feature";
  });
  const heads = header.map((name, j): ColumnHead => {
    const numeric = name !== label && rows.every((row) => Number.isFinite(Number(row[j])));
    return { name, type: numeric ? "numeric" : "nominal" };
  });
  const table = tableFromCells(heads, rows.length, (row) => rows[row]);
  return encodeTable(table, roles, { name: "test.csv" });
}
