// Dates written as numbers: 20240131, a spreadsheet's count of days, or Unix time.
import { asNumbers } from "./answers.ts";
import { wordsOfName } from "./column-names.ts";
import { countMissing, type Table } from "./table.ts";

const ROWS_JUDGED = 2000;
const DATE_NAME =
  /(?<!\bto )(?:\b|order|birth|start|end)(?:date|datum|fecha|datetime|timestamp|dob|birthday|dt|ts|epoch|yyyymm(?:dd)?)\b|ed (?:at|on)$|^(?:day|time|month|period|data|created|updated|modified|joined|hired|born|registered|expires|unix ?time)$/;

const YEAR = String.raw`(?:19|20)\d\d`;
const MONTH = "(?:0[1-9]|1[0-2])";
const DAY = String.raw`(?:0[1-9]|[12]\d|3[01])`;
const YEAR_FIRST = new RegExp(String.raw`^${YEAR}${MONTH}${DAY}(?:[0-2]\d(?:[0-5]\d){0,2})?$`);
const SHORT_FORMS = [`${YEAR}${MONTH}`, String.raw`\d\d${MONTH}${DAY}`, `(?:${DAY}${MONTH}|${MONTH}${DAY})${YEAR}`].map(
  (form) => new RegExp(`^${form}$`),
);

/** Days from 1900, and seconds, milliseconds, microseconds and nanoseconds from 1970. */
const SPREADSHEET_DAYS = [10_000, 73_050];
const UNIX_TIMES = [1, 1e3, 1e6, 1e9].map((unit) => [3e8 * unit, 2.6e9 * unit]);

/** `firstCell` spares most columns the copy that asking for their values takes. */
export function isNumberDate({ rows, columns }: Table, position: number, firstCell: string): boolean {
  const isNamed = DATE_NAME.test(wordsOfName(columns[position].name).join(" "));
  if (!isNamed && firstCell !== "" && !YEAR_FIRST.test(String(Number(firstCell)))) return false;
  // With a leading zero, or in nanoseconds, the digits were read as codes.
  const column = asNumbers(columns[position]);
  if (!column || countMissing(column) === rows) return false;
  const values = [...column.values.subarray(0, ROWS_JUDGED)].filter((value) => !Number.isNaN(value));
  if (values.length === 0) return false;
  const areWithin = ([from, to]: number[]): boolean => values.every((value) => value >= from && value <= to);
  const haveForm = (form: RegExp): boolean =>
    values.every((value) => form.test(String(value)) || (isNamed && value > 1e6 && form.test(`0${value}`)));
  if (isNamed) return [YEAR_FIRST, ...SHORT_FORMS].some(haveForm) || [SPREADSHEET_DAYS, ...UNIX_TIMES].some(areWithin);
  return new Set(values).size >= 3 && haveForm(YEAR_FIRST);
}
