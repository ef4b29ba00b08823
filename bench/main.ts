// npm run bench -- [PART...] [--data DIR] [--methods ID,ID] [--cpu-time]. Prints Markdown. Run it on a quiet machine.

import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { messageOf } from "../lib/base/errors.ts";
import { registry } from "../lib/methods/registry.ts";
import { runCommand } from "../scripts/run-command.ts";
import { Harness, type Suite } from "./harness.ts";
import { autoFor } from "./suites/auto.ts";
import { browser } from "./suites/browser.ts";
import { classics } from "./suites/classics.ts";
import { estimates } from "./suites/estimates.ts";
import { growth } from "./suites/growth.ts";
import { limits, pageLimit } from "./suites/limits.ts";
import { rowMethods, selectors, snp } from "./suites/methods.ts";
import { linalg, neighbors, samplers, wide } from "./suites/peers.ts";
import { guidedGrowth, tableTimes } from "./suites/table-times.ts";
import { distil, guided, models } from "./suites/tables.ts";
import { threads } from "./suites/threads.ts";

function script(name: string): Suite {
  return () => runCommand(`tsx bench/${name}.ts`);
}

const SUITES: Record<string, Suite> = {
  neighbors,
  wide,
  samplers,
  linalg,
  snp,
  threads,
  browser,
  growth,
  reading: script("reading"),
  streaming: script("streaming"),
  limits,
  "page-limit": pageLimit,
  page: script("page"),
  rows: rowMethods,
  selectors,
  classics,
  estimates,
  models,
  guided,
  "guided-growth": guidedGrowth,
  distil,
  "table-times": tableTimes,
  "auto-model": autoFor("model"),
  "auto-training": autoFor("training"),
};

const { values, positionals } = parseArgs({
  options: { data: { type: "string" }, methods: { type: "string" }, "cpu-time": { type: "boolean" } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(SUITES).join(", ")}.`);
  process.exit(2);
}

const methods = values.methods?.split(",");
const stranger = methods?.find((id) => !registry.some((method) => method.id === id));
if (stranger !== undefined) {
  console.error(`There is no method "${stranger}". "pith methods" lists them.`);
  process.exit(2);
}

const bench = new Harness(values.data ?? process.env.PITH_REFERENCE, methods);
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}. Peers: ${bench.peerVersions()}.`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  try {
    await SUITES[name](bench);
  } catch (error) {
    console.error(`\n${name} was not measured. ${messageOf(error)}`);
    process.exitCode = 1;
  }
}
