import type { ColumnDescription } from "../../../lib/data/describe.ts";
import type { ColumnRole, ColumnType } from "../../../lib/data/table.ts";
import type { ReadOptions } from "../../../lib/formats/read-options.ts";

/** Pins the roles as they are shown, but for one, so that changing it sets off no new guesses about the others. */
export function withRole(
  options: ReadOptions,
  columns: readonly ColumnDescription[],
  name: string,
  role: ColumnRole,
): ReadOptions {
  const answers = columns.filter((column) => column.role === "label" || column.role === "target");
  // A new label takes the place of the one thing that was to be predicted, be that a label or a target.
  const replaced =
    role === "label" ? answers.find((column) => answers.length === 1 || column.role === "label") : undefined;
  const roleOf = (column: ColumnDescription): ColumnRole => {
    if (column.name === name) return role;
    if (column === replaced) return "feature";
    return column.role === "fold" && role === "fold" ? "ignored" : column.role;
  };
  const having = (wanted: ColumnRole): string[] =>
    columns.filter((column) => roleOf(column) === wanted).map((column) => column.name);
  const forced = new Set([...(options.features ?? []), name, replaced?.name]);
  return {
    ...options,
    label: having("label")[0] ?? null,
    fold: having("fold")[0] ?? null,
    targets: having("target"),
    ignore: having("ignored"),
    features: having("feature").filter((feature) => forced.has(feature)),
  };
}

export function withType(options: ReadOptions, name: string, type: ColumnType): ReadOptions {
  const others = Object.entries(options.types ?? {}).map(([other, names]) => [
    other,
    names.filter((listed) => listed !== name),
  ]);
  const types: NonNullable<ReadOptions["types"]> = Object.fromEntries(others);
  return { ...options, types: { ...types, [type]: [...(types[type] ?? []), name] } };
}
