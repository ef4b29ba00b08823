import type { Column, ColumnType, Table } from "./table.ts";

export interface ColumnHead {
  name: string;
  type: ColumnType;
}

/** A table over rows of text in plain spelling: a decimal point, and an empty cell for a gap. */
export function tableFromCells(heads: readonly ColumnHead[], rows: number, cells: Table["cells"]): Table {
  const values = heads.map(() => new Float64Array(rows));
  const codes = heads.map(() => new Map<string, number>());
  for (let i = 0; i < rows; i++) {
    cells(i).forEach((cell, j) => {
      if (cell === "") values[j][i] = Number.NaN;
      else if (heads[j].type === "numeric") values[j][i] = Number(cell);
      else {
        if (!codes[j].has(cell)) codes[j].set(cell, codes[j].size);
        values[j][i] = codes[j].get(cell) as number;
      }
    });
  }
  const columns = heads.map(({ name, type }, j): Column => {
    return { name, type, values: values[j], categories: [...codes[j].keys()] };
  });
  return { rows, columns, cells };
}
