import { withWords } from "../base/notice.ts";
import { storeColumns } from "../data/computed-columns.ts";
import { type Dataset, recordsOf } from "../data/dataset.ts";
import { encodeTable } from "../data/encode.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import { rolesOnReading, withGuessedTypes } from "../data/read-back.ts";
import type { Table } from "../data/table.ts";
import { freeName, tableColumns } from "../data/writable.ts";
import { ColumnBuilder } from "./reduced-columns.ts";
import { changesOf } from "./resolve.ts";
import type { Stage } from "./run-step.ts";

/**
 * The reduced rows as the user would write them: kept rows with their own cells, prototypes in the original units.
 * `stages` are those that led to `output`; if one fills gaps on request, the gaps of kept rows are written filled.
 */
export function reducedDataset(source: LoadedDataset, output: Dataset, stages: readonly Stage[] = []): LoadedDataset {
  return withLabelFindable(reducedInPlace(source, output, stages));
}

/** As `reducedDataset`, with the columns always in the source's order. */
export function reducedInPlace(source: LoadedDataset, fitted: Dataset, stages: readonly Stage[]): LoadedDataset {
  const output = recordsOf(fitted);
  const builder = new ColumnBuilder(source, output, filledOnRequest(stages));
  const own = source.table.columns.flatMap((_, column) => builder.sourceColumn(column) ?? []);
  const made = output.features.flatMap(({ name, column }, j) =>
    column === null ? [builder.madeColumn(freeName(name, own), j)] : [],
  );
  const firstAnswer = own.findIndex(({ role }) => role === "label" || role === "target");
  // A label that came first stays first.
  const place = firstAnswer > 0 || source.roles.indexOf("feature") === 0 ? firstAnswer : -1;
  const columns = place < 0 ? [...own, ...made] : [...own.slice(0, place), ...made, ...own.slice(place)];

  const { rows, sourceRows, classes, labels, weights, image } = output;
  const roles = columns.map(({ role }) => role);
  const { columns: stored, matrix } = storeColumns(rows, columns, roles, output);
  const table = {
    rows,
    columns: stored,
    cells: (row: number): string[] => {
      const original = sourceRows[row] < 0 ? null : source.table.cells(sourceRows[row]);
      return columns.map(({ cell }) => cell(row, original));
    },
  };
  const encoded = encodeTable(table, roles, {
    name: source.name,
    origin: source.origin,
    image,
    matrix,
    noticed: builder.noticed(),
  });
  return { ...encoded, classes, labels, weights, sourceRows };
}

/** The rows after the step that fills gaps for good, if there is one. */
export function filledOnRequest(stages: readonly Stage[]): Dataset | undefined {
  const filled = stages.find(({ report }) => changesOf(report).columns === "filled")?.output;
  return filled && recordsOf(filled);
}

/** Moves the label to the end if a reader would find it there, and not where it is. */
function withLabelFindable(data: LoadedDataset): LoadedDataset {
  const { table, roles } = data;
  const label = roles.indexOf("label");
  const last = roles.length - 1;
  const isFound = (within: Table, place: number): boolean =>
    rolesOnReading(withGuessedTypes(within))[place] === "label";
  // Weka pairs a file with its test file by the order of the attributes.
  const isDeclared = data.origin?.conventions && "attributes" in data.origin.conventions;
  if (isDeclared || label < 0 || label === last || isFound(table, label)) return data;
  const order = [...roles.keys()].filter((j) => j !== label).concat(label);
  const moved = tableColumns(table, order);
  if (!isFound(moved, last)) return data;
  const name = JSON.stringify(table.columns[label].name);
  const text = `The label ${name} is now the last column, so that it is found when the file is read.`;
  return {
    ...data,
    table: moved,
    roles: order.map((j) => roles[j]),
    features: data.features.map((feature) => {
      const column = feature.column as number;
      return column > label ? { ...feature, column: column - 1 } : feature;
    }),
    ...withWords([...data.noticed, { kind: "label-moved", level: "info", text }]),
  };
}
