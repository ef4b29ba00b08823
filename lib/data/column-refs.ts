import { UsageError } from "../base/errors.ts";
import { didYouMean } from "../base/suggest.ts";
import { countOf, listNames } from "../base/wording.ts";

/**
 * A column's name, or its position from 0 (from the end if negative). Text that is no column's name may also be
 * a position, "first", "last", a range such as "x3..x9" or "-3..-1", or a prefix such as "pixel*".
 */
export type ColumnRef = string | number;

export function findColumns(names: readonly string[], refs: readonly ColumnRef[] = []): number[] {
  if (refs.length === 0) return [];
  const positions = new Map(names.map((name, j) => [name, j]));

  function one(ref: ColumnRef): number | undefined {
    if (typeof ref === "number")
      return ref >= -names.length && ref < names.length ? (ref + names.length) % names.length : undefined;
    const exact = positions.get(ref) ?? positions.get(ref.trim());
    if (exact !== undefined) return exact;
    if (/^-?\d+$/.test(ref)) return one(Number(ref));
    const alike = names.filter((name) => name.toLowerCase() === ref.toLowerCase());
    if (alike.length === 1) return positions.get(alike[0]);
    if (ref === "first") return 0;
    return ref === "last" ? names.length - 1 : undefined;
  }

  function several(ref: string): number[] {
    if (ref.endsWith("*")) return names.flatMap((name, j) => (name.startsWith(ref.slice(0, -1)) ? [j] : []));
    const ends = ref.split("..").map(one);
    const [from, to] = ends;
    if (ends.length !== 2 || from === undefined || to === undefined) return [];
    return Array.from({ length: Math.max(0, to - from + 1) }, (_, step) => from + step);
  }

  return refs.flatMap((ref) => {
    const single = one(ref);
    const found = single === undefined ? several(String(ref)) : [single];
    if (found.length > 0) return found;
    const help = /^-?\d+$/.test(String(ref))
      ? ` Positions count from 0, and the table has ${countOf(names.length, "column")}.`
      : didYouMean(String(ref), names) || ` The columns are ${listNames(names)}.`;
    throw new UsageError(`There is no column ${JSON.stringify(ref)}.${help}`);
  });
}
