// From a parsed table to a data set: roles, classes, checks and numbers.
import { setOption } from "../../base/notice.ts";
import { countOf, formatCount, listNames } from "../../base/wording.ts";
import { asNumbers, foldFault, type KnownClasses, settleClasses, spellingNotices } from "../../data/answers.ts";
import type { ImageShape } from "../../data/dataset.ts";
import { encodeTable } from "../../data/encode.ts";
import { type Grid, splitFeatures, tableOf, withColumn } from "../../data/grid.ts";
import type { LoadedDataset } from "../../data/loaded-dataset.ts";
import { guessRoles, RECOMPUTE } from "../../data/roles.ts";
import type { ColumnRole, Table } from "../../data/table.ts";
import { originOf } from "./origin-of.ts";
import type { Parsed, Reading } from "./reading.ts";

export function assignRoles({ grid, hints }: Parsed, reading: Reading): ColumnRole[] {
  if (grid.rows === 0) throw reading.firstFault ?? reading.error("has a header but no rows.");
  const faulty = new Set(grid.columns.flatMap(({ fault }, j) => (fault ? [j] : [])));
  const hasNoHeader = reading.settings.header === false;
  const roles = guessRoles(tableOf(grid), reading.options, { ...hints, faulty, hasNoHeader }, reading.note);
  const hasFeatures = roles.includes("feature");
  const needed = hints.uncomputed?.find((j) => roles[j] !== "ignored" || !hasFeatures);
  if (needed === undefined) return roles;
  throw reading.error(
    `has only formulas that were never computed in column "${grid.columns[needed].name}". ${RECOMPUTE}`,
  );
}

/** Uses up the grid: its numbers may be moved to make the data set's. `earlier` are the classes of earlier batches. */
export function loadGrid(
  parsed: Parsed,
  roles: readonly ColumnRole[],
  reading: Reading,
  earlier?: KnownClasses,
): LoadedDataset {
  const { grid } = parsed;
  const { note } = reading;
  const features = grid.columns.filter((_, j) => roles[j] === "feature");
  for (const [j, { fault }] of grid.columns.entries()) {
    if (fault && roles[j] !== "ignored" && roles[j] !== "label") throw fault();
  }
  if (features.length === 0) throw noFeatures(grid, roles, reading);
  const width = features.reduce((sum, { type, categories }) => sum + (type === "numeric" ? 1 : categories.length), 0);
  reading.checkShape(grid.rows, width, " with one for each category");
  const image = imageOf(width, reading);

  const { matrix, table: read } = splitFeatures(grid, roles);
  const table = roles.reduce((sofar: Table, role, j) => {
    const column = sofar.columns[j];
    if (role === "label")
      return settleClasses(sofar, j, earlier ?? { isExact: grid.columns[j].isTypeGiven, names: [] }, note);
    if (role === "feature" && !earlier) spellingNotices(column).forEach(note);
    const fault = role === "fold" ? foldFault(column) : null;
    if (fault) throw reading.error(`cannot take its folds from column "${column.name}": ${fault}.`);
    if (role !== "target" || column.type === "numeric") return sofar;
    const numbers = asNumbers(column);
    if (numbers) return withColumn(sofar, j, numbers);
    throw reading.error(
      `has text in column "${column.name}", which therefore cannot be a target.`,
      setOption("If it holds classes", "label", column.name),
    );
  }, read);
  const unlabelled = table.columns[roles.indexOf("label")]?.missing;
  if (unlabelled && !earlier)
    note({
      kind: "unlabelled-rows",
      level: "warning",
      text: `${countOf(unlabelled, "row has", "rows have")} no label.`,
    });
  return encodeTable(table, roles, {
    name: reading.name,
    image,
    origin: originOf(parsed, roles, reading),
    noticed: reading.noticed,
    matrix,
    allClasses: Boolean(earlier),
  });
}

function noFeatures({ columns }: Grid, roles: readonly ColumnRole[], reading: Reading): Error {
  const uses = { feature: "", label: "the label", target: "a target", fold: "the fold", ignored: "ignored" };
  const found = columns.slice(0, 4).map(({ name }, j) => `"${name.slice(0, 60)}" is ${uses[roles[j]]}`);
  const isOneOfSheets = reading.sheets.length > 1;
  const sheet = isOneOfSheets ? ` in sheet ${JSON.stringify(reading.settings.sheet)}` : "";
  const remedy = isOneOfSheets
    ? setOption(`To read another of ${listNames(reading.sheets)}`, "sheet")
    : columns.length === 1
      ? setOption("If its lines hold several cells", "delimiter")
      : setOption("To use one of them all the same", "features");
  return reading.error(
    `has no feature column${sheet}: ${found.join(", ")}${columns.length > 4 ? " and so on" : ""}.`,
    remedy,
  );
}

function imageOf(features: number, reading: Reading): ImageShape | null {
  if (!reading.options.image) return null;
  const { height, width, order = "row" } = reading.options.image;
  if (height * width === features) return { height, width, order };
  throw reading.error(
    `has ${countOf(features, "feature")}, but an image of ${height} x ${width} has ${formatCount(height * width)} pixels.`,
  );
}
