import { isKnownColumnName } from "../../data/column-names.ts";
import { isNumberInAnySpelling, Spelling } from "./spelling.ts";

type Row = readonly string[];

const USUAL = new Spelling(".");
const ROWS_COMPARED = 200;
const COLUMNS_COMPARED = 100;

function isValue(cell: string | undefined): cell is string {
  return Boolean(cell) && !USUAL.isGapAmongNumbers(cell as string);
}

/** Whether `first` names the columns of `rows`, rather than being one more of them. */
export function looksLikeHeader(first: Row, rows: readonly Row[]): boolean {
  const body = rows.slice(0, ROWS_COMPARED).filter((row) => first.some((cell, j) => cell !== row[j]));
  const numbers: number[] = [];
  let [wordsOverNumbers, repeated, unique, knownNames, fractionColumns] = [0, 0, 0, 0, 0];
  first.forEach((cell, j) => {
    const isMidway = j >= COLUMNS_COMPARED && (j < first.length - 2 || isNumberInAnySpelling(cell));
    if (isMidway || !isValue(cell)) return;
    const below = body.map((row) => row[j]).filter(Boolean);
    const sample = below.slice(0, 30).filter(isValue);
    if (isNumberInAnySpelling(cell)) {
      numbers.push(Number(cell.replace(",", ".")));
      if (sample.some((value) => /[.,]\d*[1-9]/.test(value))) fractionColumns++;
    } else if (below.includes(cell)) repeated++;
    else {
      if (2 * sample.filter(isNumberInAnySpelling).length > sample.length) wordsOverNumbers++;
      else unique++;
      if (isKnownColumnName(cell)) knownNames++;
    }
  });
  // Rows that are all alike have no header.
  if (rows.length > 0 && body.length === 0) return false;
  if (numbers.length === 0) return wordsOverNumbers > 0 || knownNames > repeated || unique > repeated;
  if (wordsOverNumbers > numbers.length) return true;
  if (repeated > 0) return false;
  if (knownNames > 0) return true;
  // Years, wavelengths, or the 0, 1, 2 that pandas gives to columns without names.
  const step = numbers[1] - numbers[0];
  const isSeries = numbers.length > 1 && step !== 0 && numbers.every((value, j) => value === numbers[0] + j * step);
  if (!isSeries || body.length < 3) return false;
  const isFromZero = numbers[0] === 0 && step === 1;
  if (numbers.length > 2 && (wordsOverNumbers > 0 || (unique > 0 && numbers[0] >= 100))) return true;
  if (numbers.every(Number.isInteger) && 2 * fractionColumns > numbers.length)
    return numbers.length > (isFromZero ? 1 : 3);
  if (step !== 1 || numbers[0] > 1 || numbers[0] < 0) return false;
  if (isFromZero && numbers.length >= 8 && body.length >= 10) return true;
  // pandas leaves the name of its index empty.
  if (isFromZero && first[0] === "" && body.every((row) => row[0] !== "")) return true;
  return numbers.length > (isFromZero ? 2 : 3) && body.length >= 8 && isOutlier(first, body);
}

/** Whether the row would be a class of its own, or lie outside all the others in most columns. */
function isOutlier(first: Row, body: readonly Row[]): boolean {
  const columns = first.slice(0, COLUMNS_COMPARED).map((_, j) => body.map((row) => Number(row[j])));
  const outside = columns.map(
    (values, j) => Number(first[j]) < Math.min(...values) || Number(first[j]) > Math.max(...values),
  );
  const isNewClass = (j: number): boolean => outside[j] && 4 * new Set(columns[j]).size <= body.length;
  return isNewClass(0) || isNewClass(columns.length - 1) || 2 * outside.filter(Boolean).length > columns.length;
}
