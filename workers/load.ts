import { DataError } from "../lib/base/errors.ts";
import { didYouMean } from "../lib/base/suggest.ts";
import { generate } from "../lib/data/generators.ts";
import type { LoadedDataset } from "../lib/data/loaded-dataset.ts";
import { findSample, SAMPLES } from "../lib/data/samples.ts";
import { readDataset } from "../lib/formats/read-dataset.ts";
import { BROWSER_LIMITS, type ReadInput, type ReadOptions } from "../lib/formats/read-options.ts";
import type { SplitOptions } from "../lib/jobs/plan-splits.ts";
import { withoutTieColumns } from "../lib/jobs/row-ties.ts";
import { assetUrl } from "./asset-url.ts";
import { Memo } from "./memo.ts";
import {
  type FileSource,
  PAINT_CLASSES,
  type PaintedSource,
  type SampleSource,
  type Source,
  type Validation,
} from "./source.ts";

const loaded = new Memo<LoadedDataset>(4);
const reading = new Map<string, Promise<LoadedDataset>>();

/** The data set of a source. The last few are kept, so call it wherever one is needed. */
export function load(source: Source): Promise<LoadedDataset> {
  return loaded.get(source, () => {
    // Reading is never cancelled, so those who ask at the same time can share it.
    const key = JSON.stringify(source);
    const data = reading.get(key) ?? read(source).finally(() => reading.delete(key));
    reading.set(key, data);
    return data;
  });
}

async function read(source: Source): Promise<LoadedDataset> {
  const { ties, ...untied } = source;
  if (ties) return withoutTieColumns(await load(untied), ties);
  if (source.kind === "sample") return loadSample(source);
  if (source.kind === "painted") return loadPainted(source);
  return readDataset(await bytesOf(source), readOptionsOf(source));
}

export async function bytesOf({ files }: FileSource): Promise<ReadInput> {
  const parts = await Promise.all(
    files.map(async ({ name, contents }) => ({ name, bytes: new Uint8Array(await contents.arrayBuffer()) })),
  );
  return parts.length === 1 ? parts[0].bytes : parts;
}

export function readOptionsOf({ name, options }: FileSource): ReadOptions {
  return { ...options, name, limits: BROWSER_LIMITS };
}

export async function splitOptionsOf({ folds, repeats, test, group, time }: Validation): Promise<SplitOptions> {
  return test
    ? { test: await load(test) }
    : { folds: folds ?? undefined, repeats: repeats === 1 ? undefined : repeats, group, time };
}

async function loadSample({ id, tuning, options }: SampleSource): Promise<LoadedDataset> {
  const sample = findSample(id);
  if (!sample) {
    const ids = SAMPLES.map((known) => known.id);
    throw new DataError(`There is no sample ${JSON.stringify(id)}.${didYouMean(id, ids)}`);
  }
  if ("generator" in sample)
    return { ...generate(sample.generator, { rows: sample.rows, ...tuning }), name: sample.title };
  const response = await fetch(assetUrl(sample.file)).catch(() => null);
  if (!response?.ok)
    throw new DataError(`The sample ${sample.title} could not be fetched. Is the server still running?`);
  return readDataset(new Uint8Array(await response.arrayBuffer()), { ...sample.options, ...options });
}

function loadPainted({ name, points }: PaintedSource): Promise<LoadedDataset> {
  const lines = points.map(([x, y, label]) => `${x},${y},${PAINT_CLASSES[label]}\n`);
  return readDataset(`x,y,class\n${lines.join("")}`, { name, label: "class" });
}
