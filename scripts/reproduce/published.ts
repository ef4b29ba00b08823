// The figures printed in Ougiaroglou's thesis, and the data sets behind them.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { UsageError } from "../../lib/base/errors.ts";
import type { LoadedDataset } from "../../lib/data/loaded-dataset.ts";
import { readDataset } from "../../lib/formats/read-dataset.ts";

export const FIGURES = ["accuracy", "reduction", "distances"] as const;
export type Figure = (typeof FIGURES)[number];
export type Figures = Partial<Record<Figure, number>>;

export interface PublishedRow {
  table: string;
  dataset: string;
  /** "none", "noise10", "paa12", "dedupe+minmax" or "duplicates-kept". */
  preprocessing: string;
  /** As a pipeline step; null for none. */
  editing: string | null;
  method: string;
  /** Such as "k=3". */
  params: string[];
  /** For the rows of Appendix A.2 that are about one fold: which, from 0. */
  fold: number | null;
  figures: Figures;
}

const TABLE_FILE = join("reference", "ougiaroglou.csv");

const TIME_SERIES = new Map([
  ["cbf", "CBF"],
  ["face-all", "FaceAll"],
  ["swedish-leaf", "SwedishLeaf"],
  ["synthetic-control", "synthetic_control"],
]);
const ONLY_IN_PART = ["two-patterns", "wafer", "yoga"];

/** The folder with data/ and reference/, given either itself or its data/. */
export function findRoot(folder: string): string {
  const root = [folder, join(folder, "..")].find((place) => existsSync(join(place, TABLE_FILE)));
  if (root === undefined) throw new UsageError(`There is no ${TABLE_FILE} in ${folder} or beside it.`);
  return root;
}

export function readPublished(root: string): PublishedRow[] {
  const text = readFileSync(join(root, TABLE_FILE), "utf8");
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data.map((cells) => {
    const settings = cells.params.split(";").filter(Boolean);
    const fold = /\bfold=(\d+)/.exec(cells.params)?.[1];
    return {
      table: cells.table,
      dataset: cells.dataset,
      preprocessing: cells.preprocessing,
      editing: cells.editing === "none" ? null : cells.editing.replace(":", " "),
      method: cells.method,
      params: settings.filter((setting) => !/^(fold|in|out)=/.test(setting)),
      fold: fold ? Number(fold) - 1 : null,
      figures: Object.fromEntries(
        FIGURES.filter((figure) => cells[figure]).map((figure) => [figure, Number(cells[figure])]),
      ),
    };
  });
}

/** Such as "3.13 pima enn k=5". */
export function keyOf({ table, dataset, editing, method, params }: PublishedRow): string {
  return [table, dataset, ...(editing ? [editing, "|"] : []), method, ...params].join(" ");
}

export function isTimeSeries({ dataset }: PublishedRow): boolean {
  return TIME_SERIES.has(dataset) || ONLY_IN_PART.includes(dataset);
}

/** Why the row cannot be run, or null if it can. */
export function missingData({ dataset, preprocessing }: PublishedRow): string | null {
  if (ONLY_IN_PART.includes(dataset)) return "we have only the training part";
  return preprocessing === "duplicates-kept" ? "we have the set only without its duplicates" : null;
}

export function loadSet(root: string, name: string): Promise<LoadedDataset> {
  const series = TIME_SERIES.get(name);
  const path = join(root, "data", series ? "timeseries" : "keel", `${series ?? name}.csv.gz`);
  if (!existsSync(path)) throw new UsageError(`There is no ${path}.`);
  return readDataset(readFileSync(path), { name });
}
