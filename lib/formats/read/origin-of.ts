import type { Origin, RememberedReading } from "../../data/origin.ts";
import type { ColumnRole } from "../../data/table.ts";
import type { Parsed, Reading } from "./reading.ts";

export function originOf({ grid, conventions }: Parsed, roles: readonly ColumnRole[], reading: Reading): Origin {
  const { format, quote, thousands, skipLines, missing } = reading.options;
  const { entry, sheet, encoding, delimiter, header } = reading.settings;
  const others = grid.columns.flatMap(({ name }, position) => {
    const role = roles[position];
    return role === "feature" ? [] : [{ name, position, isAnswer: role === "label" || role === "target" }];
  });
  const all: RememberedReading = {
    ...{ format, entry, sheet, delimiter, quote, thousands, header, skipLines, others },
    encoding: encoding === "utf-8" ? undefined : encoding,
    decimal: reading.decided.decimal,
    missing: missing && [...missing],
  };
  const remembered = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  if (conventions?.format !== "arff" && conventions?.format !== "keel") return { reading: remembered, conventions };
  const attributes = conventions.attributes.map((attribute, j) => ({
    ...attribute,
    isIgnored: roles[j] === "ignored",
  }));
  return { reading: remembered, conventions: { ...conventions, attributes } };
}
