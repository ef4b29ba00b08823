import { messageOf } from "../base/errors.ts";
import { type ColumnDescription, type DatasetDescription, describeDataset } from "../data/describe.ts";
import { readDataset } from "./read-dataset.ts";
import type { ReadInput, ReadOptions, ReadSettings } from "./read-options.ts";

/** Plain data. Each part is filled in as far as reading got. */
export interface Preview {
  /** As given or guessed. A setting that means nothing for the format is left out. */
  settings: ReadSettings;
  /** The choices for `settings.entry` and `settings.sheet`. */
  entries: string[];
  sheets: string[];
  /** The first lines of a text file, as they are. */
  lines: string[];
  columns: ColumnDescription[];
  firstRows: string[][];
  notices: string[];
  /** Null if there is an error. */
  description: DatasetDescription | null;
  /** What `readDataset` would refuse the file with. */
  error: string | null;
}

/** What `readDataset` makes of the input, for the user to check and correct. Rejects only when it is cancelled. */
export async function previewDataset(input: ReadInput, options: ReadOptions = {}): Promise<Preview> {
  const blank = { settings: {}, entries: [], sheets: [], lines: [] };
  try {
    const data = await readDataset(input, options);
    const description = describeDataset(data);
    const firstRows = Array.from({ length: Math.min(20, data.rows) }, (_, row) => data.table.cells(row));
    return {
      ...blank,
      columns: description.columns,
      firstRows,
      notices: description.notices,
      description,
      error: null,
    };
  } catch (error) {
    return { ...blank, columns: [], firstRows: [], notices: [], description: null, error: messageOf(error) };
  }
}
