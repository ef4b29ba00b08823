// Orange's .tab files give each column's type and role: in two lines under the names, or as a prefix such as cD#.
import type { RoleHints } from "../../data/role-options.ts";
import type { ColumnType } from "../../data/table.ts";
import { holdsNumbers } from "./remarks.ts";

type Row = readonly string[];

export interface OrangeHeader {
  names: string[];
  types: (ColumnType | undefined)[];
  hints: RoleHints;
  /** Under the line of names. */
  lines: number;
}

const TYPES = new Map<string, ColumnType>([
  ["c", "numeric"],
  ["continuous", "numeric"],
  ["d", "nominal"],
  ["discrete", "nominal"],
  ["s", "text"],
  ["string", "text"],
  ["text", "text"],
  ["t", "date"],
  ["time", "date"],
]);
const FLAGS = /^(?:(?:class|meta|ignore|weight|[cmiw]|\S+=\S+)(?: |$))*$/;
const PREFIX = /^(?=[^#])([cmi]?)([CDST]?)#(.+)$/;

export function findOrangeHeader(names: Row, below: readonly Row[]): OrangeHeader | null {
  return fromLines(names, below) ?? fromPrefixes(names);
}

function fromLines(names: Row, [types = [], flags = [], ...body]: readonly Row[]): OrangeHeader | null {
  // A nominal column may list its values instead.
  const isType = (cell: string): boolean => cell === "" || TYPES.has(cell) || cell.includes(" ");
  if (body.length === 0 || !types.every(isType) || 2 * types.filter(Boolean).length <= names.length) return null;
  const hasFlags = flags.every((cell) => FLAGS.test(cell));
  const numeric = types.flatMap((cell, j) => (TYPES.get(cell) === "numeric" ? [j] : []));
  const isSure =
    numeric.length > 0
      ? holdsNumbers(body, numeric[0]) && (hasFlags || types.every((cell) => TYPES.has(cell)))
      : hasFlags && flags.includes("class") && !body.some((row) => row.includes("class"));
  if (!isSure) return null;
  return {
    names: [...names],
    types: types.map((cell) => TYPES.get(cell) ?? (cell ? "nominal" : undefined)),
    hints: hintsOf(hasFlags ? flags : []),
    lines: hasFlags ? 2 : 1,
  };
}

function fromPrefixes(names: Row): OrangeHeader | null {
  const parts = names.map((name) => PREFIX.exec(name));
  if (!parts.some((part) => part?.[1] === "c") && !(names.length > 1 && parts.every(Boolean))) return null;
  return {
    names: names.map((name, j) => parts[j]?.[3] ?? name),
    types: parts.map((part) => TYPES.get(part?.[2].toLowerCase() ?? "")),
    hints: hintsOf(parts.map((part) => part?.[1] ?? "")),
    lines: 0,
  };
}

function hintsOf(flags: Row): RoleHints {
  const having = (flag: RegExp): number[] =>
    flags.flatMap((cell, j) => (cell.split(" ").some((word) => flag.test(word)) ? [j] : []));
  return { answers: having(/^(?:c|class)$/), ignored: having(/^(?:[miw]|meta|ignore|weight)$/) };
}
