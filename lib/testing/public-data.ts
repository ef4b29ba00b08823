// The public data sets that checks and benchmarks read. They are not part of the repository.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { UsageError } from "../base/errors.ts";
import setsByMirror from "./public-sets.json" with { type: "json" };

export interface PublicSet {
  /** For instance "keel/letter". */
  name: string;
  /** The GitHub repository that holds the copy which was measured. */
  mirror: string;
  /** Rows, features, and classes or targets. Null for a file that tests a reader. */
  counts: number[] | null;
}

const ORIGINS: Record<string, string> = {
  keel: "the KEEL repository, with its five folds",
  uci: "the UCI Machine Learning Repository or StatLib",
  features: "the scikit-feature collection and its kin",
  multitarget: "Mulan's multi-target sets",
  timeseries: "the UCR archive, training rows first",
  nnc: "the files published with Flores-Velazco's thesis",
  tables: "the R packages modeldata and kernlab, or KEEL, split 75/25",
  formats: "its authors, byte for byte",
};

export const PUBLIC_SETS: PublicSet[] = Object.entries(setsByMirror)
  .flatMap(([mirror, sets]) => Object.entries(sets).map(([name, counts]) => ({ name, mirror, counts })))
  .sort((a, b) => a.name.localeCompare(b.name, "en"));

export const LAYOUT_ADVICE = 'docs/reproduction.md, "The data", says how to get the files and lay them out.';

/** The file of that name, with any extension. `folder` is data/ or holds it. */
export function findSet(folder: string, name: string): string | undefined {
  const own = basename(name);
  for (const place of [join(folder, "data", dirname(name)), join(folder, dirname(name))].filter(existsSync)) {
    const file = readdirSync(place)
      .sort()
      .find((entry) => entry === own || entry.startsWith(`${own}.`));
    if (file) return join(place, file);
  }
}

export function originOf(name: string): string {
  const mirror = PUBLIC_SETS.find((set) => set.name === name)?.mirror;
  return `${ORIGINS[name.split("/")[0]] ?? "its authors"}${mirror ? `; a copy is in github.com/${mirror}` : ""}`;
}

/** The path of each set. The error names all that are missing, and where they come from. */
export function requireSets(folder: string, names: readonly string[]): string[] {
  const paths = names.map((name) => findSet(folder, name));
  const missing = [...new Set(names.filter((_, place) => !paths[place]))];
  if (missing.length === 0) return paths as string[];
  const lines = missing.map((name) => `  ${name}, from ${originOf(name)}`);
  throw new UsageError([`These data sets are not under ${folder}:`, ...lines, LAYOUT_ADVICE].join("\n"));
}
