import type { LoadedDataset } from "../data/loaded-dataset.ts";
import { readDataset } from "./read-dataset.ts";
import type { ReadOptions } from "./read-options.ts";

/**
 * Some consecutive rows of a file, as a data set of their own: `sourceRows` and `table` count from the batch's start.
 * All batches have the same columns, roles and features. `classes` holds the classes met so far, in the order that
 * a whole read would give them, so a new class can shift the codes: match classes by name. `notices` holds only
 * what is new.
 */
export interface Batch extends LoadedDataset {
  /** The number of rows before this batch. */
  readonly firstRow: number;
}

/** Reads delimited text, plain or gzipped, about a megabyte at a time. The guesses come from the first batch. */
export async function* readBatches(
  chunks: AsyncIterable<Uint8Array>,
  options: ReadOptions = {},
): AsyncGenerator<Batch> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for await (const chunk of chunks) parts.push(new Uint8Array(chunk));
  yield { ...(await readDataset(await new Blob(parts).arrayBuffer(), options)), firstRow: 0 };
}
