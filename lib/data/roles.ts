import { UsageError } from "../base/errors.ts";
import type { Note } from "../base/notice.ts";
import { listNames } from "../base/wording.ts";
import { asNumbers, foldFault } from "./answers.ts";
import { type ColumnRef, findColumns } from "./column-refs.ts";
import { guessAnswers } from "./guess-answers.ts";
import { isIdentifier } from "./guess-identifiers.ts";
import { type Column, type ColumnRole, countMissing, type Table } from "./table.ts";

/** What the user says about the columns. The roles of all others are guessed. */
export interface RoleOptions {
  /** Null for data without labels. */
  label?: ColumnRef | null;
  /** Numeric targets. With these, a label is guessed only from its name. */
  targets?: readonly ColumnRef[];
  ignore?: readonly ColumnRef[];
  /** Columns that are features whatever they look like. It does not leave the others out. */
  features?: readonly ColumnRef[];
  /** Null to take no folds from the file. */
  fold?: ColumnRef | null;
}

/** What the file's format says about the columns, by position. */
export interface RoleHints {
  /** The label, or the targets. */
  answers?: readonly number[];
  /** Where given, no other column is a feature. */
  features?: readonly number[];
  fold?: number;
  hasNoHeader?: boolean;
  /** Columns of numbers that are held as nominal because of some text in them. */
  faulty?: ReadonlySet<number>;
}

type Roles = (ColumnRole | undefined)[];

const OWN_COLUMN = /^pith_(?:source_row|weight|removed_by|max_distance)$/;

/** The user's word comes first, then the file's, then the columns' names, and last their positions and contents. */
export function guessRoles(table: Table, options: RoleOptions, hints: RoleHints, note: Note): ColumnRole[] {
  const { columns } = table;
  const roles = givenRoles(columns, options);
  const declared = new Set([...(hints.features ?? []), ...(hints.answers ?? [])]);
  const ignore = (kind: string, reason: string, test: (column: Column, j: number) => boolean): void => {
    const found = columns.flatMap((column, j) => (roles[j] === undefined && test(column, j) ? [j] : []));
    for (const j of found) roles[j] = "ignored";
    const names = found.map((j) => columns[j].name);
    if (found.length > 0)
      note({ kind, level: "info", text: `Ignored ${reason}: ${listNames(names)}.`, columns: names });
  };

  ignore("own-column", "as Pith's own notes on an export", ({ name }) => OWN_COLUMN.test(name));
  const fold =
    hints.fold ?? columns.findIndex((column) => column.name.toLowerCase() === "fold" && holdsFoldNumbers(column));
  if (fold >= 0 && options.fold === undefined && !foldFault(columns[fold])) roles[fold] ??= "fold";
  ignore("unused-folds", "as folds that are not used", (_, j) => j === fold);
  ignore("identifier", "as identifiers", (_, j) => !declared.has(j) && !hints.features && isIdentifier(table, j));

  const { label, targets } = guessAnswers(table, roles, options, hints, note);
  if (label !== undefined) roles[label] = "label";
  for (const j of targets) roles[j] = "target";

  ignore("not-an-input", "as not among the file's inputs", (_, j) => hints.features !== undefined && !declared.has(j));
  ignore("empty-column", "as empty", (column) => countMissing(column) === table.rows);
  ignore("date-column", "as dates", ({ type }) => type === "date");
  ignore("text-column", "as names or free text", ({ type }) => type === "text");
  return roles.map((role) => role ?? "feature");
}

function givenRoles(columns: readonly Column[], { label, targets, ignore, features, fold }: RoleOptions): Roles {
  const names = columns.map(({ name }) => name);
  const roles: Roles = names.map(() => undefined);
  const give = (role: ColumnRole, refs: readonly ColumnRef[] | undefined): void => {
    const found = findColumns(names, refs);
    if (found.length > 1 && (role === "label" || role === "fold")) {
      throw new UsageError(`Only one column can be the ${role}, not ${listNames(found.map((j) => names[j]))}.`);
    }
    for (const j of found) {
      if ((roles[j] ?? role) !== role)
        throw new UsageError(`Column "${names[j]}" is given two roles: ${roles[j]} and ${role}.`);
      roles[j] = role;
    }
  };
  give("label", label === undefined || label === null ? [] : [label]);
  give("fold", fold === undefined || fold === null ? [] : [fold]);
  give("target", targets);
  give("ignored", ignore);
  give("feature", features);
  return roles;
}

function holdsFoldNumbers(column: Column): boolean {
  return (
    asNumbers(column)?.values.every(
      (value) => Number.isNaN(value) || (Number.isInteger(value) && value >= 0 && value <= 100),
    ) ?? false
  );
}
