import { encodeTable } from "./encode.ts";
import type { LoadedDataset } from "./loaded-dataset.ts";
import type { ColumnRole } from "./table.ts";
import { type ColumnHead, tableFromCells } from "./table-from-cells.ts";

/** A data set from rows of numbers (NaN for a gap) and, optionally, a label for each (null for none). */
export function fromArrays(
  rows: readonly ArrayLike<number>[],
  labels?: ArrayLike<string | number | null>,
): LoadedDataset {
  const heads = Array.from(rows[0] ?? [], (_, j): ColumnHead => ({ name: `x${j + 1}`, type: "numeric" }));
  const roles = heads.map((): ColumnRole => "feature");
  if (labels) {
    heads.push({ name: "class", type: "nominal" });
    roles.push("label");
  }
  const table = tableFromCells(heads, rows.length, (row) => {
    const cells = Array.from(rows[row], (value) => (Number.isNaN(value) ? "" : String(value)));
    return labels ? [...cells, String(labels[row] ?? "")] : cells;
  });
  return encodeTable(table, roles, { name: "data" });
}
