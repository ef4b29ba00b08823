// For the tests of the readers.
import { readFileSync } from "node:fs";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import { rowOf } from "../data/matrix.ts";
import { readDataset } from "../formats/read-dataset.ts";
import type { ReadInput, ReadOptions } from "../formats/read-options.ts";

export interface Contents {
  features: string[];
  rows: number[][];
  labels: (string | null)[];
}

/** What a method would see, in a form that is easy to compare. */
export function contentsOf(data: LoadedDataset): Contents {
  return {
    features: data.features.map(({ name, category }) => (category === undefined ? name : `${name}=${category}`)),
    rows: Array.from({ length: data.rows }, (_, row) => [...rowOf(data, row)]),
    labels: Array.from(data.labels, (code) => data.classes[code] ?? null),
  };
}

export async function readContents(input: ReadInput, options?: ReadOptions): Promise<Contents> {
  return contentsOf(await readDataset(input, options));
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function fixture(name: string): Uint8Array {
  return readFileSync(new URL(`../formats/fixtures/${name}`, import.meta.url));
}

export function cellsOf({ table }: Pick<LoadedDataset, "table">): string[][] {
  return Array.from({ length: table.rows }, (_, row) => table.cells(row));
}

export function kindsOf({ noticed }: Pick<LoadedDataset, "noticed">): string[] {
  return noticed.map(({ kind }) => kind);
}
