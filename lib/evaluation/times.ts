// Puts a column of dates in order. Date.parse would do so differently in each engine and time zone.
import { DataError } from "../base/errors.ts";
import type { Notice } from "../base/notice.ts";
import { formatCount } from "../base/wording.ts";
import type { Column } from "../data/table.ts";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const CLOCK = /(?:^|[T ])(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(?:Z|UTC|([+-])(\d\d)(?::?(\d\d))?)?$/i;

type Day = [year: number, month: number, day: number];

/** Each row's time as a number, NaN for a gap. Numbers stand for themselves. */
export function timesOf({ name, type, values, categories }: Column, notices: Notice[]): Float64Array {
  if (type === "numeric") return values;
  const [dayFirst, monthFirst] = [true, false].map((order) => categories.map((text) => timeOf(text, order)));
  const faultsOf = (times: number[]): number => times.filter(Number.isNaN).length;
  const hasSlashes = categories.some((text) => text.includes("/"));
  const isMonthFirst = faultsOf(monthFirst) - faultsOf(dayFirst) < (hasSlashes ? 1 : 0);
  const read = isMonthFirst ? monthFirst : dayFirst;
  const times = values.map((code) => read[code] ?? Number.NaN);
  const row = times.findIndex((time, at) => Number.isNaN(time) && !Number.isNaN(values[at]));
  if (row >= 0) {
    const place = `Row ${formatCount(row + 1)}, column ${JSON.stringify(name)}`;
    throw new DataError(`${place}: ${JSON.stringify(categories[values[row]])} is neither a date nor a number.`);
  }
  if (
    faultsOf(monthFirst) === faultsOf(dayFirst) &&
    dayFirst.some((time, code) => !Object.is(time, monthFirst[code]))
  ) {
    const order = isMonthFirst ? "month before the day" : "day before the month";
    const text = `The dates in ${JSON.stringify(name)} can be read two ways, and were read with the ${order}.`;
    notices.push({ kind: "date-order-guessed", level: "warning", text, columns: [name] });
  }
  return times;
}

function timeOf(cell: string, dayFirst: boolean): number {
  if (cell.trim() !== "" && Number.isFinite(Number(cell))) return Number(cell);
  const clock = CLOCK.exec(cell);
  const text = cell.slice(0, clock?.index).toLowerCase();
  const [year, month, day] = text === "" && clock ? [2000, 1, 1] : dayOf(text, dayFirst);
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= 31)) return Number.NaN;
  const [, hours = 0, minutes = 0, seconds = "0", half, sign, zoneHours = 0, zoneMinutes = 0] = clock ?? [];
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : Number(hours);
  const zone = (sign === "-" ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return Date.UTC(year, month - 1, day, hour, Number(minutes) - zone) + 1000 * Number(seconds.replace(",", "."));
}

function dayOf(text: string, dayFirst: boolean): Day {
  const digits = text.match(/\d+/g) ?? [];
  const [a, b, c] = digits.map(Number);
  const [word, ...more] = text.match(/[a-z]+/g) ?? [];
  const yearFirst = digits[0]?.length === 4;
  // Two digits mean a year from 1969 to 2068, as in POSIX.
  const inFull = (year: number): number => (year >= 100 ? year : year + (year < 69 ? 2000 : 1900));
  if (more.length > 0 || digits.length > 3) return [0, 0, 0];
  if (word === "q") return yearFirst ? [a, 3 * b - 2, 1] : [inFull(b), 3 * a - 2, 1];
  if (word) {
    const month = MONTHS.indexOf(word.slice(0, 3)) + 1;
    return yearFirst || b === undefined ? [inFull(a), month, b ?? 1] : [inFull(b), month, a];
  }
  if (yearFirst) return [a, b, c ?? 1];
  if (c === undefined) return digits[1]?.length === 4 ? [b, a, 1] : [0, 0, 0];
  return dayFirst ? [inFull(c), b, a] : [inFull(c), a, b];
}
