import { idNameOf, positionalName } from "./column-names.ts";
import { countMissing, type Table } from "./table.ts";

/** Enough to judge a column by, and few enough to keep in a set. */
const ROWS_JUDGED = 50_000;

/** Whether the column names the rows rather than describing them. Without a telling name it takes strong evidence. */
export function isIdentifier({ rows, columns }: Table, position: number): boolean {
  const column = columns[position];
  const name = idNameOf(column.name);
  const isUnnamedFirst = position === 0 && column.name === positionalName(0);
  if (!(name || isUnnamedFirst) || countMissing(column) === rows) return false;
  const values = column.values.subarray(0, ROWS_JUDGED).filter((value) => !Number.isNaN(value));
  if (!values.every(Number.isInteger)) return false;
  const share = new Set(values).size / values.length;
  if (name)
    return share > (name === "sure" ? 0.5 : 0.9) || (/^id$/i.test(column.name) && position < columns.length - 1);
  if (column.type !== "numeric" || rows < 20 || columns.length < 4) return false;
  if (values[0] <= 1 && values.every((value, row) => value === values[0] + row)) return true;
  // Serial numbers are far larger than the measurements beside them.
  const isLong = (value: number): boolean => value >= 1000;
  const next = columns[1];
  return (
    share > 0.9 &&
    values.every(isLong) &&
    values.some((value) => value >= 100_000) &&
    !(next.type === "numeric" && next.values.some(isLong))
  );
}
