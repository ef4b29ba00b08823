// The league's file, and the standings that follow from it. No method is loaded here, so a page can import it.
import { mean } from "../base/summaries.ts";
import { paretoFront } from "./pareto.ts";

/** "model": the method's own score. "training": that of a forest trained on its output, as written. */
export const LEAGUE_PURPOSES = ["model", "training"] as const;
export type LeaguePurpose = (typeof LEAGUE_PURPOSES)[number];

export interface LeagueFile {
  version: 1;
  /** What made the figures. */
  command: string;
  /** The step before every method. */
  scaling: string;
  /** How many random samples a baseline is the mean of. */
  draws: number;
  groups: LeagueGroup[];
  sets: LeagueSet[];
  results: LeagueResult[];
}

export interface LeagueGroup {
  id: string;
  title: string;
  /** Pith's own methods whose settings were chosen while looking at these sets. */
  tuned: string[];
}

/** All scores are accuracies on the test rows, in percent. */
export interface LeagueSet {
  name: string;
  group: string;
  trainRows: number;
  testRows: number;
  guess: number;
  /** 1-NN and a forest, on all training rows. */
  full: Record<LeaguePurpose, number>;
}

export interface LeagueResult extends Record<LeaguePurpose, { score: number; random: number }> {
  set: string;
  method: string;
  rows: number;
  /** Processor time of the reduction alone. */
  seconds: number;
  /** The model that gave its own score, where that is not 1-NN. */
  rule?: string;
  /** Why the method, or the forest after it, refused. What was refused scores as guessing. */
  refused?: string;
}

/** A method's means over some sets. */
export interface Standing {
  method: string;
  rule?: string;
  /** The percentage of the rows that it keeps. */
  size: number;
  score: number;
  /** As many random rows. */
  random: number;
  /** The sets on which it is ahead of those. */
  wins: number;
  refusals: number;
  /** From 1, by its lead over random rows. */
  place: number;
  /** The best of the methods that are as small and as good, and ahead in one. Null on the front. */
  beatenBy: string | null;
}

export interface LeagueTable {
  sets: number;
  guess: number;
  full: number;
  /** By place. */
  standings: Standing[];
}

/** Over the sets of a group, or of all, on which every method of the file has run: means over other sets do not compare. */
export function leagueTable(file: LeagueFile, purpose: LeaguePurpose, group?: string): LeagueTable {
  const methods = [...new Set(file.results.map(({ method }) => method))];
  const resultsOn = ({ name }: LeagueSet): LeagueResult[] => file.results.filter(({ set }) => set === name);
  const sets = file.sets.filter(
    (set) => (group ?? set.group) === set.group && resultsOn(set).length === methods.length,
  );
  const bySet = sets.map((set) => new Map(resultsOn(set).map((result) => [result.method, result])));
  const means = (sets.length > 0 ? methods : []).map((method) => {
    const results = bySet.map((byMethod) => byMethod.get(method) as LeagueResult);
    const rule = purpose === "model" && results.find((result) => result.rule)?.rule;
    return {
      method,
      ...(rule && { rule }),
      size: mean(results.map(({ rows }, at) => (100 * rows) / sets[at].trainRows)),
      score: mean(results.map((result) => result[purpose].score)),
      random: mean(results.map((result) => result[purpose].random)),
      wins: results.filter((result) => result[purpose].score > result[purpose].random).length,
      refusals: results.filter(({ refused, rows }) => refused && (purpose === "training" || rows === 0)).length,
    };
  });
  means.sort((a, b) => b.score - b.random - (a.score - a.random));
  const onFront = paretoFront(means.map(({ size, score }) => ({ size, quality: score })));
  const leaders = means.filter((_, at) => onFront[at]).sort((a, b) => b.score - a.score);
  return {
    sets: sets.length,
    guess: mean(sets.map(({ guess }) => guess)),
    full: mean(sets.map(({ full }) => full[purpose])),
    standings: means.map((own, at) => ({
      ...own,
      place: at + 1,
      beatenBy: onFront[at] ? null : (leaders.find(({ size }) => size <= own.size + 1e-9)?.method ?? null),
    })),
  };
}

/** Each family's methods by their lead over random rows, summed over the purposes. Those outside the league come last. */
export function inLeagueOrder<T extends { id: string; family: string }>(methods: readonly T[], file: LeagueFile): T[] {
  const leads = new Map<string, number>();
  for (const { method, score, random } of LEAGUE_PURPOSES.flatMap((purpose) => leagueTable(file, purpose).standings)) {
    leads.set(method, (leads.get(method) ?? 0) + score - random);
  }
  const leadOf = ({ id }: T): number => leads.get(id) ?? -Number.MAX_VALUE;
  return [...new Set(methods.map(({ family }) => family))].flatMap((name) =>
    methods.filter(({ family }) => family === name).sort((a, b) => leadOf(b) - leadOf(a)),
  );
}
