import { UsageError } from "../../lib/base/errors.ts";
import { didYouMean } from "../../lib/base/suggest.ts";
import type { LeagueFile, LeagueResult } from "../../lib/evaluation/league.ts";
import { judgesRows, shrinksRows } from "../../lib/methods/changes.ts";
import { registry } from "../../lib/methods/registry.ts";
import { readLeague, writeLeague } from "./league-file.ts";
import { Referee } from "./referee.ts";
import { loadSplit, SET_NAMES } from "./sets.ts";

export interface LeagueOptions {
  data: string;
  out: string;
  sets?: string[];
  methods?: string[];
  again?: boolean;
}

const ROW_METHODS = registry
  .filter(({ changes, needs }) => (judgesRows(changes) || shrinksRows(changes)) && needs !== "targets")
  .map(({ id }) => id);

/** Adds the results that the file lacks. */
export async function runLeague(options: LeagueOptions, onResult: (result: LeagueResult) => void): Promise<LeagueFile> {
  const sets = chosen("set", SET_NAMES, options.sets);
  const methods = chosen("row method", ROW_METHODS, options.methods);
  const file = readLeague(options.out);
  const redone = ({ set, method }: LeagueResult): boolean => sets.includes(set) && methods.includes(method);
  file.results = file.results.filter(
    (result) => ROW_METHODS.includes(result.method) && !(options.again && redone(result)),
  );
  const rank = ({ set, method }: LeagueResult): number =>
    SET_NAMES.indexOf(set) * ROW_METHODS.length + ROW_METHODS.indexOf(method);

  for (const name of sets) {
    const done = file.results.filter(({ set }) => set === name).map(({ method }) => method);
    const missing = methods.filter((method) => !done.includes(method));
    if (missing.length === 0) continue;
    const referee = new Referee(name, await loadSplit(options.data, name));
    file.sets = [...file.sets.filter((set) => set.name !== name), referee.describeSet()];
    file.sets.sort((a, b) => SET_NAMES.indexOf(a.name) - SET_NAMES.indexOf(b.name));
    for (const method of missing) {
      const result = referee.judge(method);
      file.results = [...file.results, result].sort((a, b) => rank(a) - rank(b));
      writeLeague(options.out, file);
      onResult(result);
    }
  }
  return readLeague(options.out);
}

function chosen(what: string, known: string[], names = known): string[] {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return known.filter((name) => names.includes(name));
  const help = didYouMean(unknown, known) || ` It has ${known.join(", ")}.`;
  throw new UsageError(`The league has no ${what} ${JSON.stringify(unknown)}.${help}`);
}
