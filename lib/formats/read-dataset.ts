import { withWords } from "../base/notice.ts";
import { drive, type Work, within } from "../base/work.ts";
import { findColumns } from "../data/column-refs.ts";
import { tableOf } from "../data/grid.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import type { Table } from "../data/table.ts";
import type { InformedOptions } from "./known-columns.ts";
import { assignRoles, loadGrid } from "./read/load.ts";
import { open } from "./read/parse.ts";
import { type Parsed, Reading } from "./read/reading.ts";
import type { ReadInput, ReadOptions } from "./read-options.ts";

export type { ReadOptions };

/**
 * Reads delimited text, ARFF, KEEL, LIBSVM, xlsx, MATLAB 5, Parquet or NumPy, plain or packed, going by the content.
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
  return loadGrid(parsed, roles, reading);
}

/** A table with no roles, for applying a model. Text in a column of numbers is refused if the column is used. */
export async function readTable(
  input: ReadInput,
  options: InformedOptions = {},
): Promise<Table & Pick<LoadedDataset, "notices" | "noticed" | "origin">> {
  const reading = new Reading(options);
  const { grid, conventions } = await drive(await open(input, reading), options);
  if (grid.rows === 0) throw reading.error("has a header but no rows.");
  const ignored = findColumns(
    grid.columns.map(({ name }) => name),
    options.ignore,
  );
  const isUsed = (name: string, j: number): boolean =>
    options.known ? options.known.typeOf(name) === "numeric" : !ignored.includes(j);
  const fault = grid.columns.find(({ name, fault }, j) => fault && isUsed(name, j))?.fault;
  if (fault) throw fault();
  return { ...tableOf(grid), ...withWords(reading.noticed), origin: { reading: {}, conventions } };
}
