// What the points and commas between digits mean: a decimal mark, a thousands separator, or a list.
import { setOption } from "../../base/notice.ts";
import { listNames } from "../../base/wording.ts";
import type { Head } from "./head.ts";
import { quoted, type Reading } from "./reading.ts";
import { type DecimalMark, isNumberInAnySpelling, WITH_COMMA, WITH_POINT } from "./spelling.ts";

/** Some cells of a column that may hold numbers. */
export interface Evidence {
  name: string;
  cells: readonly string[];
}

export interface DecimalGuess {
  mark: DecimalMark;
  /** Says what was decided, if it was open to doubt. */
  report(): void;
}

const CELLS_JUDGED = 3000;

export function evidenceOf(heads: readonly Head[], rows: readonly (readonly string[])[]): Evidence[] {
  return heads.flatMap(({ name, type = "numeric", isWords }, j) =>
    type === "numeric" && !isWords ? [{ name, cells: rows.flatMap((row) => row[j] || []) }] : [],
  );
}

const LIST = /^\d{1,3}(?:, ?\d{1,3})*$/;

/** Marks the columns that hold the answers to "tick all that apply", such as 1,2 and 3. */
export function withListsAsWords(
  heads: readonly Head[],
  evidence: readonly Evidence[],
  delimiter: string | undefined,
  reading: Reading,
): Head[] {
  const { decimal, thousands } = reading.options;
  const alike = evidence.filter(
    ({ cells }) =>
      cells.some((cell) => cell.includes(",")) &&
      cells.every((cell) => LIST.test(cell) || WITH_POINT.isGapAmongNumbers(cell)),
  );
  if (alike.length === 0) return [...heads];
  const rising = new Set(alike.filter(isRising));
  const { points, commas } = countMarks(evidence.filter((column) => !rising.has(column)));
  const mayBeDecimal = decimal === "," || thousands === "." || commas > points || (points === 0 && delimiter !== ",");
  const open = new Set(heads.flatMap(({ name, type }) => (type ? [] : [name])));
  const lists = alike.filter(
    (column) => open.has(column.name) && (isNoNumber(column) || (rising.has(column) && !mayBeDecimal)),
  );
  if (lists.length === 0) return [...heads];
  const columns = lists.map(({ name }) => name);
  const example = lists[0].cells.find((cell) => cell.includes(",")) ?? "";
  reading.note({
    kind: "list-column",
    level: "warning",
    columns,
    text: `In ${listNames(columns)}, cells such as ${quoted(example)} are taken for lists, and stay as they are.`,
    ...(!lists.every(isNoNumber) && { remedy: setOption("If they are numbers", "decimal", ",") }),
  });
  return heads.map((head) => (columns.includes(head.name) ? { ...head, isWords: true } : head));
}

/** More often than a slip would explain. */
function isNoNumber({ cells }: Evidence): boolean {
  const marked = cells.filter((cell) => cell.includes(","));
  return 20 * marked.filter((cell) => !isNumberInAnySpelling(cell)).length > marked.length;
}

/** Choices are listed in order, and some people make only one. Half marks, 1,5 and 2,5, rise as well. */
function isRising({ cells }: Evidence): boolean {
  const lists = cells.filter((cell) => cell.includes(","));
  const rises = (list: string): boolean =>
    list.split(/, ?/).every((part, at, parts) => /^[1-9]\d?$/.test(part) && Number(part) > Number(parts[at - 1] ?? 0));
  const hasSingle = cells.some((cell) => /^\d+$/.test(cell));
  return hasSingle && lists.every(rises) && !lists.every((list) => /,(?:5|25|75)$/.test(list));
}

interface Marks {
  points: number;
  commas: number;
  /** Columns with cells that can be read in two ways, and with cells that only a decimal comma explains. */
  doubtful: Map<Evidence, string>;
  withComma: Map<Evidence, string>;
}

function countMarks(evidence: readonly Evidence[], isSeparatorGiven = false): Marks {
  const marks: Marks = { points: 0, commas: 0, doubtful: new Map(), withComma: new Map() };
  const each = Math.ceil(CELLS_JUDGED / Math.min(evidence.length, 100) / 2);
  for (const column of evidence) {
    if (marks.points + marks.commas > 2 * CELLS_JUDGED) break;
    const marked = column.cells.filter((cell) => cell.includes(".") || cell.includes(","));
    marked.splice(each, Math.max(0, marked.length - 2 * each));
    for (const cell of marked) {
      const [asPoint, asComma] = [WITH_POINT, WITH_COMMA].map((spelling) => spelling.plainNumber(cell) !== null);
      if (!asPoint && !asComma) continue;
      if (asPoint === asComma && !isSeparatorGiven) {
        if (!marks.doubtful.get(column)?.includes(",")) marks.doubtful.set(column, cell);
      } else if (asPoint === asComma ? cell.includes(".") : asPoint) marks.points++;
      else {
        marks.commas++;
        if (!marks.withComma.has(column)) marks.withComma.set(column, cell);
      }
    }
  }
  return marks;
}

/** Most cells can be read in only one way, and they decide for those like 1,234 that can be read in two. */
export function guessDecimal(
  evidence: readonly Evidence[],
  delimiter: string | undefined,
  reading: Reading,
): DecimalGuess {
  const { decimal, thousands, known } = reading.options;
  const settled = (mark: DecimalMark, report = (): void => {}): DecimalGuess => ({
    mark,
    report() {
      reading.decided.decimal = mark;
      report();
    },
  });
  if (decimal) return settled(decimal);
  if (thousands === "." || thousands === ",") return settled(thousands === "." ? "," : ".");
  const { points, commas, doubtful, withComma } = countMarks(evidence, thousands !== undefined);
  if (commas > points) return settled(",", () => delimiter === "," && noteCommas(withComma, reading));
  if (points > 0) return settled(".");
  if (doubtful.size === 0) return { mark: known?.reading.decimal ?? ".", report() {} };
  const earlier = known?.decimalWith(delimiter);
  if (earlier) return settled(earlier);

  const hasComma = [...doubtful.values()].some((cell) => cell.includes(","));
  const open = [...doubtful].filter(([column, cell]) =>
    hasComma ? cell.includes(",") : delimiter === ";" || hasHundreds(column),
  );
  const mark = hasComma && delimiter === ";" ? "," : ".";
  return settled(mark, () => {
    if (open.length === 0) return;
    const [[, cell]] = open;
    const columns = [...new Set(open.map(([{ name }]) => name))];
    const doubt = `${listNames(columns)}, ${quoted(cell)} could be ${WITH_POINT.plainNumber(cell)} or ${WITH_COMMA.plainNumber(cell)}`;
    if (hasComma && delimiter !== ";" && delimiter !== ",") {
      reading.fault(() => reading.error(`is ambiguous: in ${doubt}.`, setOption("To say which", "decimal")));
      return;
    }
    reading.note({
      kind: "decimal-guessed",
      level: "warning",
      columns,
      text: `In ${doubt}. The decimal mark is taken to be "${mark}".`,
      remedy: setOption("If it is not", "decimal", mark === "." ? "," : "."),
    });
  });
}

/** Beside 896 and 918, 1.038 may well be the next size up. */
function hasHundreds({ cells }: Evidence): boolean {
  return (
    cells.some((cell) => /^\D{0,4}[1-9]\d\d?\d?\D{0,4}$/.test(cell)) && !cells.some((cell) => /^-?\d{4,}$/.test(cell))
  );
}

function noteCommas(found: ReadonlyMap<Evidence, string>, reading: Reading): void {
  const columns = [...new Set([...found.keys()].map(({ name }) => name))];
  const [cell] = found.values();
  reading.note({
    kind: "decimal-guessed",
    level: "warning",
    columns,
    text: `In ${listNames(columns)}, the comma is taken for a decimal mark: ${quoted(cell)} is read as ${WITH_COMMA.plainNumber(cell)}.`,
    remedy: setOption("If a column holds lists", "types.nominal"),
  });
}
