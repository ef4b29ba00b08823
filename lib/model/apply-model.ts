import { DataError } from "../base/errors.ts";
import { sequence } from "../base/indices.ts";
import { didYouMean } from "../base/suggest.ts";
import { countOf, listNames } from "../base/wording.ts";
import { type Work, within } from "../base/work.ts";
import { UNLABELLED } from "../data/dataset.ts";
import { MatrixColumn } from "../data/grid.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import { columnOf, type Matrix, rowOf } from "../data/matrix.ts";
import type { Column, ColumnRole, Table } from "../data/table.ts";
import { cellOf, freeName, type Writable, withColumns } from "../data/writable.ts";
import type { Prediction } from "../methods/method.ts";
import { classify, trainClassifier } from "../pipeline/classify.ts";
import { nameFinder, RowCoder } from "./code-rows.ts";
import type { FittedModel } from "./fitted-model.ts";
import { classScores, type DetailOptions, nearestPrototypes } from "./prediction-details.ts";

export interface AppliedModel {
  /** The file's own columns, then "prediction", or "prediction_NAME" for each of several targets, then any details. */
  dataset: Writable;
  rows: number;
  /** Per row a label, a number for one target, or an array for several. */
  predictions: string[] | number[] | number[][];
  /** In percent, over the rows that have a label; null where none has, and for targets. */
  accuracy: number | null;
  notices: string[];
}

/** Predicts every row of a table. It goes by column names and the cells' text, not by the reader's guesses. */
export function* applyModel(
  fitted: FittedModel,
  file: Pick<LoadedDataset, "name" | "table" | "origin">,
  details: DetailOptions = {},
): Work<AppliedModel> {
  const { name, table } = file;
  const { columns, label, model } = fitted;
  const findColumn = nameFinder(table.columns.map((column) => column.name));
  const coder = new RowCoder(columns, (row) => `${name}, row ${row + 1}`);
  const { queries, places } = codeTable(fitted, file, coder);
  const predictor = yield* within(0.05, 0.2, trainClassifier(model));
  const prediction = yield* within(0.2, 1, classify(model, predictor, queries));

  const { classes, targets } = model.prototypes;
  const labelPlace = label === null ? -1 : findColumn(label);
  const used = new Set([...places, labelPlace, ...(targets?.names.map(findColumn) ?? [])]);
  const unused = table.columns.filter((_, j) => !used.has(j)).map((column) => column.name);
  const notices = coder.notices();
  if (unused.length > 0) notices.push(`The model does not use ${listNames(unused)}.`);
  const { labels } = prediction;
  const accuracy = labels && labelPlace >= 0 ? score(table, labelPlace, classes, labels, notices) : null;

  const added = predictionColumns(table, fitted, prediction);
  const told = detailColumns(table, fitted, prediction, details);
  const features = new Set(places);
  const roles = table.columns.map((_, j): ColumnRole => (features.has(j) ? "feature" : "ignored"));
  const dataset: Writable = {
    name,
    table: withColumns(table, [...added, ...told]),
    roles: [
      ...roles,
      ...added.map((): ColumnRole => (labels ? "label" : "target")),
      ...told.map((): ColumnRole => "ignored"),
    ],
    classes: labels ? classes : [],
    labels: labels ?? new Int32Array(table.rows).fill(UNLABELLED),
    weights: null,
    origin: file.origin,
    isAnnotated: true,
    sourceRows: sequence(table.rows),
  };
  return { dataset, rows: table.rows, predictions: answersOf(prediction, classes), accuracy, notices };
}

/** A table's rows as the numbers that the model's transforms start from, and where each of its columns was found. */
export function codeTable(
  fitted: FittedModel,
  file: Pick<LoadedDataset, "name" | "table">,
  coder: RowCoder,
): { queries: Matrix; places: number[] } {
  const { table } = file;
  const { columns } = fitted;
  const findColumn = nameFinder(table.columns.map((column) => column.name));
  const places = columns.map((column) => findColumn(column.name));
  if (!table.sparse || places.every((j) => j < 0)) refuseMissing(fitted, file, places);

  const allNumeric = places.every((j, at) => (j < 0 || table.columns[j].type === "numeric") && !columns[at].categories);
  const readers = places.map((j) => (j < 0 ? () => 0 : MatrixColumn.readerOf(table.columns[j])));
  const queries = coder.code(table.rows, (row) => {
    if (allNumeric) return readers.map((read) => read(row));
    const cells = table.cells(row);
    return places.map((j) => (j < 0 ? 0 : cells[j]));
  });
  return { queries, places };
}

function refuseMissing({ columns }: FittedModel, file: Pick<LoadedDataset, "name" | "table">, places: number[]): void {
  const missing = columns.filter((_, at) => places[at] < 0).map(({ name }) => name);
  if (missing.length === 0) return;
  const used = new Set(places);
  const others = file.table.columns.filter((_, j) => !used.has(j)).map(({ name }) => name);
  const hint = missing.length === 1 ? didYouMean(missing[0], others) : "";
  throw new DataError(
    `${file.name} lacks ${countOf(missing.length, "column")} that the model needs: ${listNames(missing)}.` +
      (hint || (others.length > 0 ? ` Its other columns are ${listNames(others)}.` : "")),
  );
}

function score(
  table: Table,
  column: number,
  classes: readonly string[],
  predicted: Int32Array,
  notices: string[],
): number | null {
  const findClass = nameFinder(classes);
  const unknown = new Set<string>();
  let labelled = 0;
  let right = 0;
  for (let row = 0; row < table.rows; row++) {
    const truth = cellOf(table.columns[column], row);
    if (truth === "") continue;
    const label = findClass(truth);
    labelled++;
    if (label < 0) unknown.add(truth);
    else if (label === predicted[row]) right++;
  }
  if (unknown.size > 0) notices.push(`The model has no class ${listNames([...unknown])}; those rows count as wrong.`);
  if (labelled > 0 && labelled < table.rows) {
    notices.push(`The accuracy leaves out ${countOf(table.rows - labelled, "row")} without a label.`);
  }
  return labelled > 0 ? (100 * right) / labelled : null;
}

function predictionColumns(table: Table, { model }: FittedModel, { labels, targets }: Prediction): Column[] {
  const { classes, targets: known } = model.prototypes;
  if (!targets || !known) {
    const values = new Float64Array(labels ?? []);
    return [{ name: freeName("prediction", table.columns), type: "nominal", values, categories: classes }];
  }
  return known.names.map((target, j) => ({
    name: freeName(targets.cols === 1 ? "prediction" : `prediction_${target}`, table.columns),
    type: "numeric",
    values: columnOf(targets, j),
    categories: [],
  }));
}

/** "score_CLASS" for each class, and "prototype": its row in the reduced set, from 1. */
function detailColumns(table: Table, { model }: FittedModel, prediction: Prediction, details: DetailOptions): Column[] {
  const columns: Column[] = [];
  const add = (name: string, values: Float64Array): void => {
    columns.push({ name: freeName(name, [...table.columns, ...columns]), type: "numeric", values, categories: [] });
  };
  if (details.scores) {
    const scores = classScores(model, prediction);
    for (const [label, name] of model.prototypes.classes.entries()) add(`score_${name}`, columnOf(scores, label));
  }
  if (details.prototype)
    add(
      "prototype",
      Float64Array.from(nearestPrototypes(model, prediction), (place) => place + 1),
    );
  return columns;
}

export function answersOf({ labels, targets }: Prediction, classes: readonly string[]): AppliedModel["predictions"] {
  if (!targets) return Array.from(labels ?? [], (label) => classes[label]);
  if (targets.cols === 1) return Array.from(targets.values);
  return Array.from({ length: targets.rows }, (_, row) => Array.from(rowOf(targets, row)));
}
