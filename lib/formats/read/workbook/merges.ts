// A merged cell shows its value over all its rows and columns, but the file has it only in the first.
import { countOf } from "../../../base/wording.ts";
import type { Reading } from "../reading.ts";
import { type Cell, type Range, type SheetCells, textOfCell } from "./sheet-cells.ts";

const MOST_HEADER_ROWS = 20;

/** Fills the merged cells in place. Returns the rows that hold only a title. */
export function fillMerges({ rows, merges, formats }: SheetCells, reading: Reading): Set<number> {
  const filled = merges.filter(({ top, left }) => rows[top]?.[left] !== undefined);
  const isTitle = ({ top, left, right }: Range): boolean =>
    right > left &&
    typeof rows[top][left] === "string" &&
    rows[top].filter(() => true).length === 1 &&
    (right + 1 >= formats.length || !namesColumns(rows[top + 1]));
  const titles = new Set(filled.filter(isTitle).map(({ top }) => top));
  const others = filled.filter(({ top }) => !titles.has(top));
  let room = reading.limits.cells;
  for (const { top, left, bottom, right } of others) {
    room -= (bottom - top + 1) * (right - left + 1);
    if (room < 0) throw reading.damaged();
    for (let at = top; at <= bottom; at++) {
      rows[at] ??= [];
      for (let j = left; j <= right; j++) rows[at][j] = rows[top][left];
    }
  }
  if (others.length > 0) {
    const text = `${countOf(others.length, "merged cell gives its", "merged cells give their")} value to every row and column covered, first in row ${others[0].top + 1}.`;
    reading.note({ kind: "merged-cells", level: "info", text, figures: { count: others.length } });
  }
  joinHeaderRows(rows, others, titles);
  return titles;
}

function namesColumns(row: readonly Cell[] = []): boolean {
  return row.every((cell) => typeof cell === "string") && row.filter(Boolean).length > 1;
}

/** "Petal" over "length" and "width" makes the names "Petal length" and "Petal width". */
function joinHeaderRows(rows: Cell[][], merges: readonly Range[], titles: ReadonlySet<number>): void {
  const groups = new Set(merges.flatMap(({ top, left, right }) => (right > left ? [top] : [])));
  for (let at = 0; at < Math.min(MOST_HEADER_ROWS, rows.length); at++) {
    if (!rows[at] || titles.has(at) || rows[at].filter(() => true).length < 2) continue;
    const below = rows[at + 1];
    const isGroup =
      groups.has(at) &&
      namesColumns(below) &&
      rows[at + 2]?.some((cell) => typeof cell === "number" || groups.has(at + 1));
    if (!isGroup) return;
    rows[at].forEach((cell, j) => {
      below[j] = [...new Set([cell, below[j]].map((part) => textOfCell(part)))].join(" ").trim();
    });
    delete rows[at];
  }
}
