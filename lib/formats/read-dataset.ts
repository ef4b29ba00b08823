import { withWords } from "../base/notice.ts";
import { drive, type Work, within } from "../base/work.ts";
import { findColumns } from "../data/column-refs.ts";
import { tableOf } from "../data/grid.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import type { Table } from "../data/table.ts";
import { assignRoles, loadGrid } from "./read/load.ts";
import { open } from "./read/parse.ts";
import { type Parsed, Reading } from "./read/reading.ts";
import type { ReadInput, ReadOptions } from "./read-options.ts";

export type { ReadOptions };

/**
 * Reads delimited text, ARFF, KEEL, LIBSVM, xlsx or MATLAB 5, plain or in a gzip or zip, going by the content.
 * Whatever `options` leaves open is guessed, and a guess that could be wrong is among the result's `notices`.
 */
export async function readDataset(input: ReadInput, options: ReadOptions = {}): Promise<LoadedDataset> {
  const reading = new Reading(options);
  return drive(load(await open(input, reading), reading), options);
}

function* load(parse: Work<Parsed>, reading: Reading): Work<LoadedDataset> {
  const parsed = yield* within(0, 0.9, parse);
  const roles = assignRoles(parsed, reading);
  yield 0.92;
  return loadGrid(parsed.grid, roles, reading);
}

/** A table with no roles, for applying a model. Text in a column of numbers is refused unless the column is ignored. */
export async function readTable(
  input: ReadInput,
  options: ReadOptions = {},
): Promise<Table & Pick<LoadedDataset, "notices" | "noticed">> {
  const reading = new Reading(options);
  const { grid } = await drive(await open(input, reading), options);
  if (grid.rows === 0) throw reading.error("has a header but no rows.");
  const ignored = findColumns(
    grid.columns.map(({ name }) => name),
    options.ignore,
  );
  const fault = grid.columns.find((column, j) => column.fault && !ignored.includes(j))?.fault;
  if (fault) throw fault();
  return { ...tableOf(grid), ...withWords(reading.noticed) };
}
