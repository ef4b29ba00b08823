#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { shareMemory } from "../lib/base/shared-memory.ts";
import { followParent, needsRestart, restart } from "./address-space.ts";
import { exitCodeFor } from "./failure.ts";
import { manifest } from "./installation.ts";
import { keepOutputs, undoOutputs } from "./output-files.ts";
import { writeStandardOutput } from "./standard-output.ts";
import { printable } from "./terminal/text.ts";

/** Only the command that is asked for is loaded, which keeps start-up quick. */
const COMMANDS = new Map<string, () => Promise<{ define(command: Command): void }>>([
  ["serve", () => import("./commands/serve.ts")],
  ["methods", () => import("./commands/methods.ts")],
  ["inspect", () => import("./commands/inspect.ts")],
  ["reduce", () => import("./commands/reduce.ts")],
  ["compare", () => import("./commands/compare.ts")],
  ["auto", () => import("./commands/auto.ts")],
  ["predict", () => import("./commands/predict.ts")],
  ["worker", () => import("./commands/worker.ts")],
]);

const EXAMPLES = `
Examples:
  pith                                                  open the workbench
  pith reduce data.csv -p "enn k=3 | rhc" -o small.csv  remove noise, then condense
  pith compare data.csv -p rhc -p "snp keep=2%"         see what each costs in accuracy
  pith auto data.csv -o small.csv                       let Pith choose

"pith COMMAND --help" has the options of each command.`;

async function main(typed: string[]): Promise<void> {
  const program = new Command("pith")
    .description("Make a labelled data set smaller, and see what that costs in accuracy.")
    .version(manifest.version)
    .enablePositionalOptions()
    .configureOutput({
      writeOut: writeStandardOutput,
      outputError: (text, write) => write(`${text.trimEnd().split("\n").map(printable).join("\n")}\n`),
    })
    .addHelpText("after", EXAMPLES)
    .exitOverride();
  const namesNoCommand = typed.length === 0 || /^--(port|host)(=|$)/.test(typed[0]);
  const args = namesNoCommand ? ["serve", ...typed] : typed;
  for (const [name, load] of COMMANDS) {
    if (name === args[0] || !COMMANDS.has(args[0])) (await load()).define(program.command(name));
  }
  await program.parseAsync(args, { from: "user" }).catch((error: unknown) => {
    // Commander reports a printed help page as an error.
    if (!(error instanceof CommanderError && error.exitCode === 0)) throw error;
  });
  await keepOutputs();
}

function fail(error: unknown): void {
  undoOutputs();
  process.exitCode = exitCodeFor(error);
}

// A write to standard output hears of its own failure, and one to standard error has no one left to tell.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
process.on("uncaughtException", (error) => {
  fail(error);
  process.exit();
});
shareMemory();
followParent();

(needsRestart() ? restart() : main(process.argv.slice(2))).catch((error: unknown) => {
  fail(error);
  process.stdin.destroy();
});
