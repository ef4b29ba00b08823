import { indexOfLargest } from "../base/indices.ts";
import { listNames } from "../base/wording.ts";
import type { Dataset, Feature } from "../data/dataset.ts";
import { encodeTable } from "../data/encode.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import type { ColumnRole } from "../data/table.ts";
import { type ColumnHead, tableFromCells } from "../data/table-from-cells.ts";

interface OutputColumn extends ColumnHead {
  role: ColumnRole;
  /** `original` is the row's cells in the source, or null for a made prototype. */
  cell(row: number, original: string[] | null): string;
}

/** The reduced rows as the user would write them: kept rows with their own cells, prototypes in the original units. */
export function reducedDataset(source: LoadedDataset, output: Dataset): LoadedDataset {
  const made = output.features.flatMap((feature, j) => (feature.column === null ? [madeColumn(output, j)] : []));
  const columns = source.table.columns.flatMap((_, column) => sourceColumn(source, output, column) ?? []);
  const firstAnswer = columns.findIndex(({ role }) => role === "label" || role === "target");
  columns.splice(firstAnswer < 0 ? columns.length : firstAnswer, 0, ...made);

  const table = tableFromCells(columns, output.rows, (row) => {
    const original = output.sourceRows[row] < 0 ? null : source.table.cells(output.sourceRows[row]);
    return columns.map(({ cell }) => cell(row, original));
  });
  const roles = columns.map(({ role }) => role);
  const encoded = encodeTable(table, roles, { name: source.name, image: output.image, notices: noticesFor(output) });
  return { ...encoded, weights: output.weights, sourceRows: output.sourceRows };
}

function sourceColumn(source: LoadedDataset, output: Dataset, column: number): OutputColumn | null {
  const { name, type } = source.table.columns[column];
  const role = source.roles[column];
  const withPrototypes = (cell: (row: number) => string): OutputColumn => {
    return { name, type, role, cell: (row, original) => (original ? original[column] : cell(row)) };
  };
  if (role === "label") return { name, type, role, cell: (row) => output.classes[output.labels[row]] ?? "" };
  if (role === "target") {
    const { cols, values, names } = output.targets as NonNullable<Dataset["targets"]>;
    return withPrototypes((row) => numberCell(values[row * cols + names.indexOf(name)]));
  }
  if (role !== "feature") return output.sourceRows.includes(-1) ? null : withPrototypes(() => "");
  const places = output.features.flatMap((feature, j) => (feature.column === column ? [j] : []));
  if (places.length === 0) return null;
  if (type === "numeric") return withPrototypes((row) => numberCell(inOriginalUnits(output, row, places[0])));
  return withPrototypes((row) => {
    const shares = places.map((j) => inOriginalUnits(output, row, j));
    return output.features[places[indexOfLargest(shares)]].category as string;
  });
}

function madeColumn(output: Dataset, j: number): OutputColumn {
  const cell = (row: number): string => numberCell(inOriginalUnits(output, row, j));
  return { name: output.features[j].name, type: "numeric", role: "feature", cell };
}

function inOriginalUnits({ values, cols, features }: Dataset, row: number, j: number): number {
  const value = values[row * cols + j];
  const { scale, offset } = features[j].units ?? { scale: 1, offset: 0 };
  if (scale === 1 && offset === 0) return value;
  // Scaling there and back leaves noise in the last digits, such as 5.099999999999999.
  const original = value * scale + offset;
  const magnitude = Math.max(Math.abs(offset), Math.abs(value * scale));
  const digits = 14 - (decimalExponent(magnitude) - decimalExponent(original));
  return digits < 1 ? 0 : Number(original.toPrecision(Math.min(digits, 15)));
}

function decimalExponent(value: number): number {
  return Number(value.toExponential().split("e")[1]);
}

function numberCell(value: number): string {
  return Number.isNaN(value) ? "" : String(value);
}

function noticesFor({ features, sourceRows }: Dataset): string[] {
  if (!sourceRows.includes(-1)) return [];
  const namesWhere = (test: (feature: Feature) => boolean): string[] => [
    ...new Set(features.filter(test).map(({ name }) => name)),
  ];
  const nominal = namesWhere(({ category }) => category !== undefined);
  const unitless = namesWhere(({ units }) => units === null);
  return [
    ...(nominal.length > 0
      ? [`In ${listNames(nominal)}, a prototype is written with its most frequent category.`]
      : []),
    ...(unitless.length > 0
      ? ["The prototypes cannot be taken back to the original units, and are written as scaled."]
      : []),
  ];
}
