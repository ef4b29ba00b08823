// The small run that shows each method at work. Its picture and its "Try it" both come from here.
import { Random } from "../lib/base/random.ts";
import type { ReadOptions } from "../lib/formats/read-options.ts";
import type { MethodInfo } from "../lib/methods/catalog.ts";
import type { Family } from "../lib/methods/method.ts";
import type { FileSource, Source } from "./source.ts";

export interface Example {
  source: Source;
  pipeline: string;
  picture: "points" | "regions" | "columns" | "ranges" | "series";
}

const sample = (id: string): Source => ({ kind: "sample", id });
const moons = (rows: number): Source => ({ kind: "sample", id: "moons", tuning: { rows } });
const blobs = (rows: number): Source => ({ kind: "sample", id: "blobs", tuning: { rows } });

/** Few enough rows for the selectors that work on all pairs of them. */
const FEW_DIGITS = "stratified-sampling keep=150";

const BY_FAMILY: Record<Family, Omit<Example, "pipeline">> = {
  prepare: { source: moons(300), picture: "points" },
  features: { source: sample("digits"), picture: "columns" },
  editing: { source: blobs(300), picture: "points" },
  condensing: { source: moons(300), picture: "regions" },
  abstraction: { source: moons(300), picture: "regions" },
  sampling: { source: moons(300), picture: "regions" },
  classifier: { source: blobs(120), picture: "regions" },
};

/** For the steps whose work would not show on their family's data. */
function ownExample(method: MethodInfo): Partial<Example> {
  const { rows, columns } = method.changes;
  if (method.forSeries) return { source: sample("cbf"), picture: "series" };
  if (columns === "scaled") return { source: sample("wine"), picture: "ranges" };
  if (columns === "made") return { source: sample("iris"), pipeline: `${method.id} keep=2` };
  if (columns === "filled") {
    return { source: twoClouds("gaps", (value, random) => (random.uniform() < 0.12 ? "" : value.toFixed(2))) };
  }
  if (rows === "distinct") return { source: twoClouds("repeats", (value) => (Math.round(2 * value) / 2).toFixed(1)) };
  return {};
}

export function exampleOf(method: MethodInfo): Example {
  const { id, params } = method;
  const example = { ...BY_FAMILY[method.family], pipeline: id, ...ownExample(method) };
  if (method.changes.columns !== "chosen") return example;
  if (method.needs === "targets") return { ...example, source: plantedTargets(), pipeline: `${id} keep=4` };
  const size = params.some(({ name }) => name === "keep") ? " keep=16" : "";
  return { ...example, pipeline: `${FEW_DIGITS} | minmax | ${id}${size}` };
}

function twoClouds(flaw: string, write: (value: number, random: Random) => string): FileSource {
  const random = new Random(0, flaw);
  const rows = Array.from({ length: 200 }, (_, row) => [
    write(random.normal() + 3.5 * (row % 2), random),
    write(random.normal() + 2 * (row % 2), random),
    row % 2 ? "B" : "A",
  ]);
  return fileOf(flaw, `Clouds with ${flaw}.csv`, [["x", "y", "class"], ...rows], { label: "class" });
}

/** Three targets that depend on four of sixteen columns. */
function plantedTargets(): FileSource {
  const random = new Random(0, "targets");
  const names = Array.from({ length: 16 }, (_, column) => `${column < 4 ? "signal" : "noise"}${column + 1}`);
  const targets = ["first", "second", "third"];
  const rows = Array.from({ length: 120 }, () => {
    const values = names.map(() => random.normal());
    const answers = targets.map((_, target) => values[target] - 0.7 * values[target + 1] + 0.3 * random.normal());
    return [...values, ...answers].map((value) => value.toFixed(3));
  });
  return fileOf("targets", "Planted targets.csv", [[...names, ...targets], ...rows], { targets });
}

function fileOf(id: string, name: string, rows: string[][], options: ReadOptions): FileSource {
  const contents = new Blob([rows.map((cells) => `${cells.join(",")}\n`).join("")]);
  return { kind: "files", id: `example-${id}`, name, files: [{ name, contents }], options };
}
