import { isNumberText } from "./labels.ts";
import { type Column, countMissing } from "./table.ts";

/** What a column's contents say about it. */
export interface Profile {
  isNumeric: boolean;
  different: number;
  /** Words that repeat, or few whole numbers. */
  looksLikeClasses: boolean;
  /** Enough for a column that its name or the file calls the label. */
  couldBeClasses: boolean;
}

const MOST_CLASSES = 5000;

export function profileOf(column: Column, rows: number, isFaulty: boolean): Profile {
  const known = rows - countMissing(column);
  if (column.type !== "numeric" && !isFaulty) {
    const looksLikeClasses = column.type === "nominal" && known > 0;
    return { isNumeric: false, different: column.categories.length, looksLikeClasses, couldBeClasses: true };
  }
  const seen = new Set<number>();
  for (const value of isFaulty ? column.categories.filter(isNumberText).map(Number) : column.values) {
    if (!Number.isNaN(value) && seen.add(value).size > MOST_CLASSES) break;
  }
  const different = seen.size;
  const areWhole = [...seen].every(Number.isInteger);
  const isDense = Math.max(...seen) - Math.min(...seen) < 2 * different;
  const isNumbering = isDense && (different <= 30 || (Math.min(...seen) <= 1 && 4 * different <= known));
  const repeat = areWhole
    ? different <= 2 || (different <= 20 && 2 * different <= known)
    : different <= 5 && 10 * different <= known;
  const looksLikeClasses = different > 0 && different <= MOST_CLASSES && (repeat || (areWhole && isNumbering));
  const couldBeClasses =
    looksLikeClasses ||
    (areWhole
      ? different <= 100 || (different <= MOST_CLASSES && 5 * different <= known)
      : different <= 2 || (4 * different <= known && different <= 20));
  return { isNumeric: true, different, looksLikeClasses, couldBeClasses };
}
