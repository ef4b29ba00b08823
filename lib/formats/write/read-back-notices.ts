import type { Notice } from "../../base/notice.ts";
import { listNames } from "../../base/wording.ts";
import { rolesOnReading, withGuessedTypes } from "../../data/read-back.ts";
import type { ColumnRole } from "../../data/table.ts";
import { looksLikeHeader } from "../read/guess-header.ts";
import { DEFAULT_MISSING } from "../read-options.ts";
import type { WriteFormat } from "./formats.ts";
import type { Sheet, SheetColumn } from "./sheet.ts";

const ROLE_WORDS: Record<ColumnRole, string> = {
  label: "the label",
  target: "a target",
  feature: "a feature",
  fold: "the fold",
  ignored: "ignored",
};

/** What the user would have to say, on opening the file in Pith, to get this same data set. */
export function readBackNotices(sheet: Sheet, format: WriteFormat): Notice[] {
  const { columns, rows } = sheet;
  if (format === "libsvm" || format === "npz" || format === "npy" || rows === 0) return [];
  const placesOf = (...roles: ColumnRole[]): number[] =>
    columns.flatMap(({ role }, j) => (roles.includes(role) ? [j] : []));
  const namesWhere = (test: (column: SheetColumn, j: number) => boolean): string[] =>
    columns.filter(test).map(({ name }) => name);
  const hasTypes = format === "arff" || format === "keel" || format === "parquet";
  const read = hasTypes ? sheet : withGuessedTypes(sheet);
  const fields =
    format === "parquet" && sheet.conventions?.format === "parquet" ? sheet.conventions.columns : undefined;
  const marked = (mark: "isIndex" | "list"): number[] =>
    columns.flatMap(({ name }, j) => (fields?.get(name)?.[mark] ? [j] : []));
  const hints =
    format === "keel"
      ? { features: placesOf("feature"), answers: placesOf("label", "target") }
      : { ignored: marked("isIndex"), inputs: marked("list") };
  const guessed = rolesOnReading(read, hints);

  const settings = Object.entries(ROLE_WORDS).flatMap(([role, words]) => {
    const names = namesWhere((column, j) => column.role === role && guessed[j] !== role);
    return names.length > 0 ? [`make ${listNames(names)} ${words}`] : [];
  });
  const digits = namesWhere(
    ({ role, type }, j) => role === "feature" && type !== "numeric" && read.columns[j].type === "numeric",
  );
  if (digits.length > 0) settings.push(`make ${listNames(digits)} nominal`);
  const markers = DEFAULT_MISSING.filter((marker) =>
    read.columns.some(({ categories }) => !hasTypes && categories.includes(marker)),
  );
  if (markers.length > 0) settings.push(`take ${listNames(markers)} off the missing-value markers`);
  if (!hasTypes && !isHeaderPlain(sheet)) settings.unshift("say that it has a header");
  const text = `To read the same data set back from this file, ${settings.join("; ")}.`;
  return settings.length > 0 ? [{ kind: "read-back", level: "info", text }] : [];
}

function isHeaderPlain({ columns, rows, cells }: Sheet): boolean {
  const firstRows = Array.from({ length: Math.min(rows, 200) }, (_, row) => cells(row));
  return looksLikeHeader(
    columns.map(({ name }) => name),
    firstRows,
  );
}
