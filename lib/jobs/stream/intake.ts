// From a batch as it was read to the numbers that the method learns from.
import { DataError } from "../../base/errors.ts";
import { formatCount } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import type { Dataset, Feature } from "../../data/dataset.ts";
import { type Matrix, rowOf } from "../../data/matrix.ts";
import type { Column, ColumnRole } from "../../data/table.ts";
import type { Batch } from "../../formats/read-batches.ts";
import type { Transform } from "../../methods/transform.ts";
import { codeTable } from "../../model/apply-model.ts";
import { nameFinder, RowCoder } from "../../model/code-rows.ts";
import { columnsOf, type FittedModel, type ModelColumn } from "../../model/fitted-model.ts";
import { transformRows } from "../../pipeline/classify.ts";

export type ColumnHead = Pick<Column, "name" | "type" | "categories"> & { role: ColumnRole };

export interface Intake extends Pick<Dataset, "features" | "image"> {
  /** The file's columns. `features` point into them. */
  readonly heads: ColumnHead[];
  /** What the resulting model takes. */
  readonly columns: ModelColumn[];
  code(batch: Batch): Work<Matrix>;
  /** Known once every batch has been coded. */
  conclude(): { transforms: Transform[]; notices: string[] };
}

/** Takes the rows as they are. It cannot fill gaps, since the means are known only at the end. */
export function plainIntake(first: Batch): Intake {
  const { cols, features, image } = first;
  const sums = new Float64Array(cols);
  const firstRow = rowOf(first, 0).slice();
  const varies = new Uint8Array(cols);
  let rows = 0;
  return {
    features,
    image,
    heads: first.table.columns.map(({ name, type, categories }, j) => ({
      name,
      type,
      categories,
      role: first.roles[j],
    })),
    columns: columnsOf(features),
    *code(batch) {
      const { values } = batch;
      for (let at = 0; at < values.length; ) {
        for (let j = 0; j < cols; j++, at++) {
          sums[j] += values[at];
          if (values[at] !== firstRow[j]) varies[j] = 1;
        }
      }
      if (sums.some(Number.isNaN)) refuseGap(batch);
      rows += batch.rows;
      yield 1;
      return batch;
    },
    conclude() {
      const values = Array.from(sums, (total, j) => (varies[j] ? total / rows : firstRow[j]));
      return { transforms: [{ kind: "fill", values }], notices: [] };
    },
  };
}

function refuseGap({ name, values, cols, features, firstRow }: Batch): void {
  const at = values.findIndex(Number.isNaN);
  if (at < 0) return;
  throw new DataError(
    `${name}, row ${formatCount(firstRow + Math.floor(at / cols) + 1)}, column ${JSON.stringify(features[at % cols].name)}: ` +
      "a value is missing, and a stream cannot know the column's mean in time to fill it. Ignore the column, or " +
      "fit a model on the first rows and resume it, which fills gaps with the means of those.",
  );
}

/** Takes the rows as the model would for a prediction: its columns by name, its filling, scaling and selection. */
export function modelIntake(first: Batch, fitted: FittedModel): Intake {
  const { columns, model } = fitted;
  const findInFile = nameFinder(first.table.columns.map(({ name }) => name));
  const findInModel = nameFinder(columns.map(({ name }) => name));
  let rowsBefore = 0;
  const coder = new RowCoder(columns, (row) => `${first.name}, row ${formatCount(rowsBefore + row + 1)}`);
  const place = (feature: Feature): Feature =>
    feature.column === null ? feature : { ...feature, column: findInFile(feature.name) };
  return {
    features: model.prototypes.features.map(place),
    image: model.prototypes.image,
    heads: first.table.columns.map(({ name, type }, j): ColumnHead => {
      const known = columns[findInModel(name)];
      const role = first.roles[j] === "feature" ? "ignored" : first.roles[j];
      if (!known) return { name, type, categories: [], role };
      return {
        name,
        type: known.categories ? "nominal" : "numeric",
        categories: known.categories ?? [],
        role: "feature",
      };
    }),
    columns,
    code(batch) {
      rowsBefore = batch.firstRow;
      return transformRows(model.transforms, codeTable(fitted, batch, coder).queries);
    },
    conclude: () => ({ transforms: model.transforms, notices: coder.notices() }),
  };
}
