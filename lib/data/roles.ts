import { UsageError } from "../base/errors.ts";
import type { Note } from "../base/notice.ts";
import { type Remedy, setOption } from "../base/notice.ts";
import { listNames } from "../base/wording.ts";
import { asNumbers, foldFault } from "./answers.ts";
import { type ColumnRef, findColumns } from "./column-refs.ts";
import { guessAnswers } from "./guess-answers.ts";
import { identifierKind } from "./guess-identifiers.ts";
import { isNumberDate } from "./guess-number-dates.ts";
import type { RoleHints, RoleOptions } from "./role-options.ts";
import { type Column, type ColumnRole, countMissing, type Table } from "./table.ts";

type Roles = (ColumnRole | undefined)[];

const OWN_COLUMN = /^pith_(?:source_row|weight|removed_by|max_distance)$/;

export const RECOMPUTE = "Open the workbook in a spreadsheet program and save it, so that it holds their values.";

const USE_IT = "To use one as a feature";
const REASONS = {
  "own-column": { reason: "as Pith's own notes on an export", aim: "" },
  "set-aside": { reason: "as marked so in the file, or as its index", aim: USE_IT },
  "unused-folds": { reason: "as folds that are not used", aim: "" },
  identifier: { reason: "as identifiers", aim: USE_IT },
  "repeated-id": { reason: "as identifiers that several rows share", aim: USE_IT },
  "date-column": { reason: "as dates", aim: USE_IT },
  "not-an-input": { reason: "as not among the file's inputs", aim: "" },
  "empty-column": { reason: "as empty", aim: "" },
  "text-column": { reason: "as names or free text", aim: "" },
};

/** The user's word comes first, then the file's, then the columns' names, and last their positions and contents. */
export function guessRoles(table: Table, options: RoleOptions, hints: RoleHints, note: Note): ColumnRole[] {
  const { columns } = table;
  const roles = givenRoles(columns, options);
  const declared = new Set([...(hints.features ?? []), ...(hints.answers ?? [])]);
  const namesOf = (found: readonly number[]): string[] => found.map((j) => columns[j].name);
  const open = (test: (column: Column, j: number) => boolean): number[] =>
    columns.flatMap((column, j) => (roles[j] === undefined && test(column, j) ? [j] : []));
  const ignore = (kind: keyof typeof REASONS, test: (column: Column, j: number) => boolean): void => {
    const found = open(test);
    if (found.length === 0) return;
    for (const j of found) roles[j] = "ignored";
    const names = namesOf(found);
    const { reason, aim } = REASONS[kind];
    const remedy = aim && { remedy: setOption(aim, "features", names) };
    note({ kind, level: "info", text: `Ignored ${reason}: ${listNames(names)}.`, columns: names, ...remedy });
  };

  ignore("own-column", ({ name }) => OWN_COLUMN.test(name));
  ignore("set-aside", (_, j) => hints.ignored?.includes(j) ?? false);
  const fold = hints.fold ?? findFoldColumn(columns, roles, options.fold === undefined ? note : () => {});
  if (fold >= 0 && options.fold === undefined && !foldFault(columns[fold])) roles[fold] ??= "fold";
  ignore("unused-folds", (_, j) => j === fold);

  const inputs = new Set(hints.inputs);
  const isGuessed = (j: number): boolean =>
    roles[j] === undefined && !declared.has(j) && !inputs.has(j) && !hints.features;
  const identifiers = columns.map((_, j) => (isGuessed(j) ? identifierKind(table, j) : null));
  const firstRow = table.rows > 0 ? table.cells(0) : [];
  ignore("identifier", (_, j) => identifiers[j] === "unique");
  ignore("repeated-id", (_, j) => identifiers[j] === "repeated");
  ignore("date-column", (_, j) => isGuessed(j) && isNumberDate(table, j, firstRow[j]));

  const { label, targets } = guessAnswers(table, roles, options, hints, note);
  if (label !== undefined) roles[label] = "label";
  for (const j of targets) roles[j] = "target";

  ignore("not-an-input", (_, j) => hints.features !== undefined && !declared.has(j));
  const uncomputed = open((_, j) => hints.uncomputed?.includes(j) ?? false);
  for (const j of uncomputed) roles[j] = "ignored";
  if (uncomputed.length > 0) {
    const text = `Ignored as formulas that were never computed: ${listNames(namesOf(uncomputed))}. ${RECOMPUTE}`;
    note({ kind: "uncomputed-formulas", level: "warning", text, columns: namesOf(uncomputed) });
  }
  ignore("empty-column", (column) => countMissing(column) === table.rows);
  ignore("date-column", ({ type }) => type === "date");
  ignore("text-column", ({ type }) => type === "text");
  const doubtful = namesOf(open((_, j) => identifiers[j] === "doubtful"));
  if (doubtful.length > 0) {
    note({
      kind: "id-like-feature",
      level: "warning",
      columns: doubtful,
      text: `Used as features, though they may be identifiers or codes: ${listNames(doubtful)}.`,
      remedy: setOption("To leave one out", "ignore", doubtful),
    });
  }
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

/** The column "fold", if it numbers them from 0 or 1 with none left out. Otherwise -1. */
function findFoldColumn(columns: readonly Column[], roles: Roles, note: Note): number {
  const position = columns.findIndex(({ name }) => name.toLowerCase() === "fold");
  const values = position >= 0 && roles[position] === undefined ? asNumbers(columns[position])?.values : undefined;
  if (!values) return -1;
  const numbers = [...new Set(values)].filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  if (!numbers.every((value) => Number.isInteger(value) && value >= 0 && value <= 100)) return -1;
  const { name } = columns[position];
  const tell = (text: string, remedy: Remedy): void =>
    note({ kind: "fold-guessed", level: "info", text, columns: [name], remedy });
  if (numbers.length > 1 && !numbers.every((value, place) => value === Math.min(1, numbers[0]) + place)) {
    tell(`"${name}" does not count up as folds do, so it gives none.`, setOption("If it does", "fold", name));
    return -1;
  }
  if (!foldFault(columns[position])) {
    tell(`"${name}" gives each row's fold.`, setOption("If it is a measurement", "features", [name]));
  }
  return position;
}
