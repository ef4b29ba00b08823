// The league as the page gets it: standings worked out at build time, without the results behind them.
import {
  type LeagueFile,
  type LeagueGroup,
  type LeaguePurpose,
  type LeagueTable,
  leagueTable,
} from "../../lib/evaluation/league.ts";

export type Tables = Record<LeaguePurpose, LeagueTable>;

export interface LeagueView extends Pick<LeagueFile, "command" | "scaling" | "draws"> {
  overall: Tables;
  groups: (LeagueGroup & { tables: Tables })[];
}

export const PURPOSE_WORDS: Record<LeaguePurpose, { title: string; scored: string }> = {
  model: { title: "A tiny model", scored: "each method’s own accuracy" },
  training: { title: "Training a forest", scored: "the accuracy of a forest trained on each method’s output" },
};

export function leagueView(file: LeagueFile): LeagueView {
  const tablesOf = (group?: string): Tables => ({
    model: leagueTable(file, "model", group),
    training: leagueTable(file, "training", group),
  });
  return {
    command: file.command,
    scaling: file.scaling,
    draws: file.draws,
    overall: tablesOf(),
    groups: file.groups.map((group) => ({ ...group, tables: tablesOf(group.id) })),
  };
}

/** "12 KEEL sets". */
export function groupWords({ title, tables }: LeagueView["groups"][number]): string {
  return `${tables.model.sets} ${title}`;
}
