/** Numbers stored row by row: the cell (i, j) is `values[i * cols + j]`. */
export interface Matrix {
  readonly rows: number;
  readonly cols: number;
  readonly values: Float64Array;
}

export function zeros(rows: number, cols: number): Matrix {
  return { rows, cols, values: new Float64Array(rows * cols) };
}

export function matrixOf(rows: readonly ArrayLike<number>[]): Matrix {
  const matrix = zeros(rows.length, rows[0]?.length ?? 0);
  for (let i = 0; i < rows.length; i++) matrix.values.set(rows[i], i * matrix.cols);
  return matrix;
}

export function copyOf({ rows, cols, values }: Matrix): Matrix {
  return { rows, cols, values: values.slice() };
}

/** A view of one row, not a copy. */
export function rowOf(matrix: Matrix, row: number): Float64Array {
  return matrix.values.subarray(row * matrix.cols, (row + 1) * matrix.cols);
}

/** A view of the rows from `start` up to `end`, not a copy. */
export function rowRange({ rows, cols, values }: Matrix, start: number, end: number): Matrix {
  const stop = Math.min(end, rows);
  return { rows: stop - start, cols, values: values.subarray(start * cols, stop * cols) };
}

export function columnOf({ rows, cols, values }: Matrix, col: number): Float64Array {
  const column = new Float64Array(rows);
  for (let i = 0; i < rows; i++) column[i] = values[i * cols + col];
  return column;
}

/** With `room`, the result is a view of its start. */
export function pickRows({ cols, values }: Matrix, rows: ArrayLike<number>, room?: Float64Array): Matrix {
  const picked = room?.subarray(0, rows.length * cols) ?? new Float64Array(rows.length * cols);
  for (let i = 0, to = 0; i < rows.length; i++) {
    // A block copy costs about as much to set up as copying 48 cells.
    if (cols > 48) picked.set(values.subarray(rows[i] * cols, (rows[i] + 1) * cols), i * cols);
    else for (let from = rows[i] * cols, end = from + cols; from < end; from++) picked[to++] = values[from];
  }
  return { rows: rows.length, cols, values: picked };
}

export function pickColumns({ rows, cols, values }: Matrix, columns: ArrayLike<number>): Matrix {
  const picked = new Float64Array(rows * columns.length);
  for (let i = 0, to = 0; i < rows; i++) {
    for (let j = 0; j < columns.length; j++) picked[to++] = values[i * cols + columns[j]];
  }
  return { rows, cols: columns.length, values: picked };
}

export function stackRows(parts: readonly Matrix[]): Matrix {
  const stacked = zeros(
    parts.reduce((rows, part) => rows + part.rows, 0),
    parts[0].cols,
  );
  let offset = 0;
  for (const { values } of parts) {
    stacked.values.set(values, offset);
    offset += values.length;
  }
  return stacked;
}

/** `mapped` may be the matrix's own values, if nobody else holds them. */
export function mapCells(
  { rows, cols, values }: Matrix,
  change: (value: number, col: number) => number,
  mapped: Float64Array = new Float64Array(values.length),
): Matrix {
  for (let at = 0; at < values.length; ) {
    for (let j = 0; j < cols; j++, at++) mapped[at] = change(values[at], j);
  }
  return { rows, cols, values: mapped };
}
