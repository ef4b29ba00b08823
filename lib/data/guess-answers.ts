// Which column is the label, or which are the numeric targets.
import { type Note, setOption } from "../base/notice.ts";
import { countOf } from "../base/wording.ts";
import { asNumbers } from "./answers.ts";
import { LABEL_NAMES, LIKELY_LABEL_NAMES, nameKey, positionalName } from "./column-names.ts";
import { isNumberText } from "./labels.ts";
import type { RoleHints, RoleOptions } from "./roles.ts";
import { type Column, type ColumnRole, countMissing, type Table } from "./table.ts";

interface Answers {
  label?: number;
  targets: number[];
}

/** What a column's contents say about it. */
interface Profile {
  isNumeric: boolean;
  different: number;
  /** Words that repeat, or few whole numbers. */
  looksLikeClasses: boolean;
  /** Enough for a column that its name or the file calls the label. */
  couldBeClasses: boolean;
}

const MOST_CLASSES = 5000;

function profileOf(column: Column, rows: number, isFaulty: boolean): Profile {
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

/** Chooses among the columns that have no role yet. */
export function guessAnswers(
  table: Table,
  roles: readonly (ColumnRole | undefined)[],
  options: RoleOptions,
  hints: RoleHints,
  note: Note,
): Answers {
  const { columns, rows } = table;
  const open = columns.flatMap((_, j) => (roles[j] === undefined ? [j] : []));
  const profile = (j: number): Profile => profileOf(columns[j], rows, hints.faulty?.has(j) ?? false);
  const wantsLabel = options.label === undefined;
  const wantsTargets = options.targets === undefined;
  const isNumbers = (j: number): boolean => Boolean(hints.faulty?.has(j) || asNumbers(columns[j]));
  const asAnswer = (j: number, isClasses: boolean): Answers => {
    if (isClasses) return { label: j, targets: [] };
    if (!wantsTargets) return { targets: [] };
    const { name } = columns[j];
    note({
      kind: "target-guessed",
      level: "warning",
      columns: [name],
      text: `"${name}" holds quantities rather than classes, so it is a numeric target.`,
      remedy: setOption("If it holds classes", "label", name),
    });
    return { targets: [j] };
  };

  const prefixed = wantsTargets ? open.filter((j) => /^target_./i.test(columns[j].name) && isNumbers(j)) : [];
  const marks = wantsTargets && wantsLabel && prefixed.length === 0 ? trailingMarks(columns, open) : [];
  if (marks.length > 1) {
    note({
      kind: "target-guessed",
      level: "info",
      columns: marks.map((j) => columns[j].name),
      text: `The last ${countOf(marks.length, "column")} look like the 0/1 labels of a multi-label set, and are targets.`,
    });
    return { targets: marks };
  }
  const declared = hints.answers?.filter((j) => roles[j] === undefined) ?? [];
  if (declared.length > 1 && declared.every(isNumbers)) return { targets: wantsTargets ? declared : [] };
  const alone = declared.length === 1 && !prefixed.includes(declared[0]) ? declared[0] : undefined;
  if (!wantsLabel) return { targets: prefixed };

  const byName = (names: readonly string[]): number[] => {
    const named = open.filter((j) => names.includes(nameKey(columns[j].name)));
    return names.flatMap((name) => named.filter((j) => nameKey(columns[j].name) === name));
  };
  const named = alone ?? byName(LABEL_NAMES)[0];
  if (named !== undefined) {
    const answer = asAnswer(named, profile(named).couldBeClasses);
    return { label: answer.label, targets: [...prefixed, ...answer.targets] };
  }
  // KEEL says outright which columns are inputs.
  const isAllInputs = hints.features !== undefined && declared.length === 0;
  if (prefixed.length > 0 || options.targets?.length || isAllInputs) return { targets: prefixed };

  const hasX = columns.some(({ name }) => name.toLowerCase() === "x");
  const likely = byName(LIKELY_LABEL_NAMES).find(
    (j) => !(hasX && /^y$/i.test(columns[j].name)) && profile(j).looksLikeClasses,
  );
  const usable = open.filter((j) => columns[j].type !== "date" && countMissing(columns[j]) < rows);
  // Whoever gives the obvious label another role does not want the next best guessed in its place.
  const isWaived = (j: number): boolean =>
    roles[j] !== undefined &&
    (LABEL_NAMES.includes(nameKey(columns[j].name)) || (roles[j] === "feature" && j === columns.length - 1));
  if (likely === undefined && columns.some((_, j) => isWaived(j))) return { targets: [] };
  const guess =
    likely === undefined ? byPosition(table, usable, profile, hints.hasNoHeader) : { column: likely, isClasses: true };
  if (!guess) {
    if (columns.length > 1)
      note({
        kind: "no-label",
        level: "warning",
        text: "No column looks like a label, so the rows have none.",
        remedy: setOption("To name one", "label"),
      });
    return { targets: [] };
  }
  if (guess.isClasses && (likely === undefined || likely !== usable.at(-1))) {
    const { name } = columns[guess.column];
    note({
      kind: "label-guessed",
      level: "info",
      columns: [name],
      text: `"${name}" is taken as the label.`,
      remedy: setOption("To choose another", "label"),
    });
  }
  return asAnswer(guess.column, guess.isClasses);
}

/** Mulan's multi-label sets end in columns such as Class1, Class2. */
function trailingMarks(columns: readonly Column[], open: readonly number[]): number[] {
  const isMark = (column: Column): boolean =>
    /^(?:class|label|tag)[-_ ]?\d/i.test(column.name) &&
    Boolean(asNumbers(column)?.values.every((value) => value === 0 || value === 1));
  const start = open.findLastIndex((j) => !isMark(columns[j])) + 1;
  return start > 0 ? open.slice(start) : [];
}

function byPosition(
  { columns, rows }: Table,
  usable: readonly number[],
  profile: (j: number) => Profile,
  hasNoHeader = false,
): { column: number; isClasses: boolean } | null {
  const plain = usable.filter((j) => columns[j].type !== "text");
  const final = usable[usable.length - 1];
  if (plain.length === 0) return null;
  const [first, last] = [plain[0], plain[plain.length - 1]];
  const [opening, closing] = [profile(first), profile(last)];
  // A reduced set may have a single row of each class.
  if (final !== last && rows <= 100 && !closing.looksLikeClasses && !opening.looksLikeClasses)
    return { column: final, isClasses: true };
  if (plain.length === 1) return closing.isNumeric ? null : { column: last, isClasses: true };

  const isUnnamed = columns.every(({ name }, j) => name === positionalName(j));
  const isOnlyWords = !opening.isNumeric && plain.every((j) => j === first || columns[j].type === "numeric");
  const firstFits =
    opening.looksLikeClasses && opening.different > 1 && (isOnlyWords || (isUnnamed && opening.isNumeric));
  // Pixels and counts at the end of a row can look like classes too.
  const lastIsWeak =
    closing.isNumeric && (closing.different === 1 || (isUnnamed && isOnlyWords && closing.different > 10));
  if (closing.looksLikeClasses && !(lastIsWeak && firstFits)) return { column: last, isClasses: true };
  if (firstFits && (opening.different < rows || isOnlyWords)) return { column: first, isClasses: true };
  return !hasNoHeader && endsSeries(plain.map((j) => columns[j].name)) ? null : { column: last, isClasses: false };
}

/** Whether the last name is one of a kind with the one before: pc1 pc2, or x y z. */
function endsSeries(names: readonly string[]): boolean {
  const [before, last] = names.slice(-2).map((name) => name.replace(/\d+$/, "#"));
  return (before === last && last.endsWith("#")) || /^x,y(?:,z)?$/i.test(names.join());
}
