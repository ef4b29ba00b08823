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
  const roleOf = (column: ColumnDescription): ColumnRole => {
    if (column.name === name) return role;
    if (column.role !== role) return column.role;
    return role === "label" ? "feature" : role === "fold" ? "ignored" : role;
  };
  const having = (wanted: ColumnRole): string[] =>
    columns.filter((column) => roleOf(column) === wanted).map((column) => column.name);
  const forced = new Set(options.features).add(name);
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
