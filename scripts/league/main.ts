// Runs every row method on every set of the league, and prints the standings.
import { resolve } from "node:path";
import { Command } from "commander";
import { table } from "../../bench/harness.ts";
import { cpuSeconds } from "../../bench/time-runs.ts";
import { commaList } from "../../cli/flag-values.ts";
import { countOf, formatSeconds } from "../../lib/base/wording.ts";
import { LEAGUE_PURPOSES, type LeagueFile, type LeaguePurpose, leagueTable } from "../../lib/evaluation/league.ts";
import { runProgram, typedPath } from "../run-program.ts";
import { type LeagueOptions, runLeague } from "./run-league.ts";

const TITLES: Record<LeaguePurpose, string> = { model: "Its own score", training: "A forest trained on it" };

function printStandings(file: LeagueFile, purpose: LeaguePurpose): void {
  const { sets, guess, full, standings } = leagueTable(file, purpose);
  if (sets === 0) return;
  const title = `${TITLES[purpose]}, on ${countOf(sets, "set")}: guessing ${guess.toFixed(2)}, all rows ${full.toFixed(2)}`;
  const row = table(title, "method", "rows, %", "accuracy", "random rows", "sets ahead", "smaller and better");
  for (const { method, size, score, random, wins, beatenBy } of standings) {
    row(method, size.toFixed(1), score.toFixed(2), random.toFixed(2), wins, beatenBy ?? "none");
  }
}

async function league(flags: Omit<LeagueOptions, "out"> & { out?: string }): Promise<void> {
  const out = flags.out ? typedPath(flags.out) : resolve("docs/league.json");
  const file = await runLeague({ ...flags, data: typedPath(flags.data), out }, ({ set, method, seconds, refused }) =>
    console.error(`${set} ${method}: ${refused ?? formatSeconds(seconds)}`),
  );
  for (const purpose of LEAGUE_PURPOSES) printStandings(file, purpose);
  console.error(`\nThis run took ${formatSeconds(cpuSeconds())} of processor time. The figures are in ${out}.`);
}

await runProgram(
  new Command("npm run league --")
    .description("Run every row method on the league's sets. Results that the file already holds are kept.")
    .requiredOption("--data <folder>", "the folder that holds data/, or data/ itself")
    .option("--out <file>", "the file to continue (default: docs/league.json)")
    .option("--sets <names...>", "only these sets, such as keel/yeast or tables/spam", commaList)
    .option("--methods <ids...>", "only these methods", commaList)
    .option("--again", "measure them anew, after a change of the code")
    .action(league),
);
