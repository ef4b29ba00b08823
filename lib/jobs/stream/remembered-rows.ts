import { encodeTable } from "../../data/encode.ts";
import { NameList } from "../../data/labels.ts";
import type { LoadedDataset } from "../../data/loaded-dataset.ts";
import type { Column } from "../../data/table.ts";
import type { Batch } from "../../formats/read-batches.ts";
import type { ColumnHead } from "./intake.ts";

/** The few rows of a stream whose own spelling the output needs: those that are kept, and the first of each class. */
export class RememberedRows {
  /** Each one's number in the stream. */
  readonly numbers: number[] = [];
  /** As JSON, since a cell may be a slice that keeps the whole text of its batch alive. */
  private readonly rows: string[] = [];

  /** Returns the row's place among the remembered. */
  add({ table, firstRow }: Batch, row: number): number {
    this.numbers.push(firstRow + row);
    return this.rows.push(JSON.stringify(table.cells(row))) - 1;
  }

  /** Stands in for the whole input when the reduced set is written. */
  asSource(name: string, heads: readonly ColumnHead[]): LoadedDataset {
    const rows = this.rows.map((text) => JSON.parse(text) as string[]);
    const columns = heads.map((head, j) =>
      columnOf(
        head,
        rows.map((cells) => cells[j]),
      ),
    );
    const roles = heads.map(({ role }) => role);
    return encodeTable({ rows: rows.length, columns, cells: (row) => rows[row] }, roles, { name });
  }
}

function columnOf({ name, type, categories }: ColumnHead, cells: string[]): Column {
  const known = new NameList(categories);
  const values = Float64Array.from(cells, (cell) => {
    if (cell === "") return Number.NaN;
    return type === "numeric" ? Number(cell) : known.codeOf(cell);
  });
  return { name, type, values, categories: known.names };
}
