// The file is also the record of progress: it is written after every result, and a run adds what it lacks.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { DataError, messageOf } from "../../lib/base/errors.ts";
import type { LeagueFile } from "../../lib/evaluation/league.ts";
import { DRAWS, SCALING } from "./referee.ts";
import { GROUPS } from "./sets.ts";

const HEAD = {
  version: 1,
  command: "npm run league -- --data DIR",
  scaling: SCALING,
  draws: DRAWS,
  groups: GROUPS,
} as const;

export function readLeague(path: string): LeagueFile {
  if (!existsSync(path)) return { ...HEAD, sets: [], results: [] };
  const refuse = (cause: string): DataError =>
    new DataError(`${path} cannot be continued: ${cause}. Delete it, or name another file with --out.`);
  let file: Partial<LeagueFile> | null;
  try {
    file = JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    throw refuse(messageOf(error));
  }
  if (!Array.isArray(file?.sets) || !Array.isArray(file.results)) throw refuse("it is not a league file");
  const changed = (["version", "scaling", "draws"] as const).find((field) => file[field] !== HEAD[field]);
  if (changed) throw refuse(`it was made with ${changed} ${file[changed]}, not ${HEAD[changed]}`);
  return { ...HEAD, sets: file.sets, results: file.results };
}

/** A line for each set and result, so that a change reads well. A run that is stopped leaves the file whole. */
export function writeLeague(path: string, file: LeagueFile): void {
  const line = (value: unknown): string =>
    JSON.stringify(value, (_, cell) => (typeof cell === "number" ? Number(cell.toFixed(3)) : cell));
  const fields = Object.entries(file).map(([name, value]) =>
    Array.isArray(value)
      ? `  "${name}": [\n${value.map((item) => `    ${line(item)}`).join(",\n")}\n  ]`
      : `  "${name}": ${line(value)}`,
  );
  writeFileSync(`${path}.part`, `{\n${fields.join(",\n")}\n}\n`);
  renameSync(`${path}.part`, path);
}
