/** A named array of MATLAB or NumPy, of numbers or words. */
export interface Variable {
  name: string;
  rows: number;
  cols: number;
  at(row: number, col: number): number | string;
  /** Of an array with more than two dimensions. `cols` then counts all but the first. */
  shape?: number[];
  /** Of an array of records. */
  columnNames?: string[];
  /** For a variable that holds no table, and has no rows: what it is, such as "a cell array". */
  unusable?: string;
}

export function unusable(name: string, what: string): Variable {
  return { name, rows: 0, cols: 0, at: () => "", unusable: what };
}

export function transposed({ name, rows, cols, at }: Variable): Variable {
  return { name, rows: cols, cols: rows, at: (row, col) => at(col, row) };
}

/** `order` says which of the dimensions runs fastest within `cols`: "column" for the first, as in MATLAB. */
export function withSamplesLast(variable: Variable, order: "row" | "column"): Variable {
  const { name, rows, cols, at, shape } = variable;
  if (!shape) return transposed(variable);
  const samples = shape[shape.length - 1];
  const between = cols / samples;
  return {
    name,
    rows: samples,
    cols: rows * between,
    shape: [samples, ...shape.slice(0, -1)],
    at:
      order === "column"
        ? (sample, j) => at(j % rows, sample * between + Math.floor(j / rows))
        : (sample, j) => at(Math.floor(j / between), (j % between) * samples + sample),
  };
}
