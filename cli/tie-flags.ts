import type { Command } from "commander";

export interface TieFlags {
  group?: string;
  time?: string;
}

export function addTieFlags(command: Command): Command {
  return command
    .option("--group <column>", 'rows that share a value stay in one fold; "copies" means equal rows')
    .option("--time <column>", "test only on rows that are later than all training rows");
}
