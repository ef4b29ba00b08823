// The figures printed in Ougiaroglou's thesis, and the data sets behind them.
import thesis from "./printed/ougiaroglou.json" with { type: "json" };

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

interface PrintedTable {
  table: string;
  preprocessing?: string;
  /** From 1. */
  fold?: number;
  /** By data set and pipeline, in the order of `FIGURES`. */
  sets: Record<string, Record<string, (number | null)[]>>;
}

const TIME_SERIES = new Map([
  ["cbf", "CBF"],
  ["face-all", "FaceAll"],
  ["swedish-leaf", "SwedishLeaf"],
  ["synthetic-control", "synthetic_control"],
]);
const ONLY_IN_PART = ["two-patterns", "wafer", "yoga"];

export const PUBLISHED: PublishedRow[] = (thesis.tables as unknown as PrintedTable[]).flatMap(
  ({ table, preprocessing = "none", fold, sets }) =>
    Object.entries(sets).flatMap(([dataset, runs]) =>
      Object.entries(runs).map(([pipeline, printed]) => {
        const [last, editing = null] = pipeline.split(" | ").reverse();
        const [method, ...params] = last.split(" ");
        const figures = Object.fromEntries(
          FIGURES.flatMap((figure, place) => (printed[place] === null ? [] : [[figure, printed[place]]])),
        );
        return { table, dataset, preprocessing, editing, method, params, fold: fold ? fold - 1 : null, figures };
      }),
    ),
);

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

/** Its name among the public sets. */
export function setOf({ dataset }: PublishedRow): string {
  const series = TIME_SERIES.get(dataset);
  return series ? `timeseries/${series}` : `keel/${dataset}`;
}
