// Everything that a program can lean on, a line each in fixtures/surface.txt.
// Lines may be added (`npx vitest run cli/surface -u`). Taking one away breaks someone's program.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { MEASURE_NAMES } from "../lib/evaluation/measures.ts";
import * as library from "../lib/index.ts";
import { formatValue } from "../lib/pipeline/text.ts";
import { blobsCsv, Folder } from "./testing/pith.ts";

/** Objects whose keys come from the data or from the method. */
const OPEN_ENDED = ["classes", "params", "figures", "measures", "spread", "guess"];

const JSON_RUNS = [
  "methods",
  "inspect a.csv",
  "reduce a.csv -p 'ahiht | fcnn2 | knn k=3' --model model.json",
  "predict model.json a.csv",
  "compare a.csv b.csv -p 'fisher | cnn' -p rhc -p enn --folds 2 --judge linear",
  "auto a.csv",
];

function fieldsOf(value, path) {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (value === null || typeof value !== "object") return [];
  return Object.entries(value).flatMap(([key, inner]) => [
    `${path}.${key}`,
    ...(OPEN_ENDED.includes(key) && !Array.isArray(inner) ? [] : fieldsOf(inner, `${path}.${key}`)),
  ]);
}

async function commandLines(folder) {
  const help = async (command) => (await folder.run(`${command} --help`)).stdout;
  const commands = /Commands:\n([\s\S]*?)\n\n/.exec(await help(""))[1].match(/(?<=^ {2})(?!help)[a-z]+/gm);
  const flags = async (command) => (await help(command)).match(/(?<=^ {2}(?:-\w, )?)--?[a-z-]+/gm);
  return (
    await Promise.all(commands.map(async (command) => (await flags(command)).map((flag) => `flag ${command} ${flag}`)))
  ).flat();
}

async function jsonLines(folder) {
  const lines = [];
  for (const run of JSON_RUNS) {
    const { stdout } = await folder.run(`${run} --json`);
    lines.push(...fieldsOf(JSON.parse(stdout), `json ${run.split(" ")[0]} `));
  }
  return lines;
}

function libraryLines() {
  const names = readFileSync("lib/index.ts", "utf8").match(/\w+(?=,| }|\n})/g);
  const paramLines = ({ id, params }) =>
    params.map(
      ({ name, default: value }) => `param ${id} ${name}${value === undefined ? "" : `=${formatValue(value)}`}`,
    );
  return [
    ...names.map((name) => `${name in library ? "export" : "type"} ${name}`),
    ...MEASURE_NAMES.map((name) => `measure ${name}`),
    ...library.methods.flatMap((method) => [`method ${method.id} ${method.family}`, ...paramLines(method)]),
  ];
}

test("the public surface is the pinned one", async () => {
  const folder = new Folder({ "a.csv": blobsCsv(), "b.csv": blobsCsv({ seed: 1 }) });
  const lines = new Set([...libraryLines(), ...(await commandLines(folder)), ...(await jsonLines(folder))]);
  await expect(`${[...lines].sort().join("\n")}\n`).toMatchFileSnapshot("fixtures/surface.txt");
});
