import { TooLargeError, wordError } from "../base/errors.ts";
import { type OptionWords, wordNotice } from "../base/notice.ts";
import { drive } from "../base/work.ts";
import { type ColumnDescription, type DatasetDescription, describeDataset } from "../data/describe.ts";
import type { Grid } from "../data/grid.ts";
import type { ColumnRole } from "../data/table.ts";
import { firstLines } from "./read/lines.ts";
import { assignRoles, loadGrid } from "./read/load.ts";
import { open } from "./read/parse.ts";
import { Reading } from "./read/reading.ts";
import type { ReadInput, ReadOptions, ReadSettings } from "./read-options.ts";

const ROWS_SHOWN = 20;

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
  /** The error is only about its size. */
  isTooLarge: boolean;
}

/** What `readDataset` makes of the input, for the user to check and correct. Rejects only when it is cancelled. */
export async function previewDataset(
  input: ReadInput,
  options: ReadOptions = {},
  optionWords?: OptionWords,
): Promise<Preview> {
  const found: Pick<Preview, "columns" | "firstRows" | "description" | "error" | "isTooLarge"> = {
    columns: [],
    firstRows: [],
    description: null,
    error: null,
    isTooLarge: false,
  };
  let reading: Reading | undefined;
  try {
    reading = new Reading(options, true);
    const parsed = await drive(await open(input, reading), options);
    const { grid } = parsed;
    found.firstRows = Array.from({ length: Math.min(ROWS_SHOWN, grid.rows) }, (_, row) => grid.cells(row));
    found.columns = columnsOf(grid, []);
    const roles = assignRoles(parsed, reading);
    found.columns = columnsOf(grid, roles);
    if (reading.firstFault) throw reading.firstFault;
    found.description = describeDataset(loadGrid(parsed, roles, reading));
    found.columns = found.description.columns;
  } catch (error) {
    options.signal?.throwIfAborted();
    found.error = wordError(reading?.firstFault ?? error, optionWords);
    found.isTooLarge = error instanceof TooLargeError;
  }
  const { settings = {}, entries = [], sheets = [], noticed = [], text = null } = reading ?? {};
  const notices = noticed.map((notice) => wordNotice(notice, optionWords));
  return { settings, entries, sheets, lines: text ? firstLines(text, ROWS_SHOWN, 500) : [], notices, ...found };
}

function columnsOf({ columns }: Grid, roles: readonly ColumnRole[]): ColumnDescription[] {
  return columns.map(({ name, type, missing, fault }, j) => {
    return { name, role: roles[j] ?? "feature", type: fault ? "numeric" : type, missing };
  });
}
