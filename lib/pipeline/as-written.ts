import type { Work } from "../base/work.ts";
import { type Dataset, type Feature, recordsOf } from "../data/dataset.ts";
import { type Matrix, pickColumns, rowOf, zeros } from "../data/matrix.ts";
import { transformRows } from "./classify.ts";
import type { Fit } from "./fit.ts";
import { inOriginalUnits } from "./original-units.ts";
import { filledOnRequest } from "./reduced-table.ts";

export interface Written {
  /** What a reader would find in the reduced file: original units, whole categories, and the gaps of real rows. */
  rows: Dataset;
  /** Takes other rows, with the columns of the pipeline's input, to the columns of that file. */
  columnsOf(rows: Matrix): Work<Matrix>;
}

/** The numbers of the reduced table, without the detour through its text. `input` is what the fit started from. */
export function asWritten(input: Dataset, { stages, output }: Pick<Fit, "stages" | "output">): Written {
  const records = recordsOf(output);
  const hasPrototypes = records.sourceRows.includes(-1);
  const keyOf = ({ name, category }: Feature): string => JSON.stringify([name, category]);
  const inputPlaces = new Map(input.features.map((feature, j) => [keyOf(feature), j]));
  const transformed = records.features.some(({ column, units }) => column === null || (hasPrototypes && !units));
  const features = records.features.map((feature) => ({ ...feature, units: { scale: 1, offset: 0 } }));
  const written = { ...records, ...unscaled(records), features, weights: null };
  if (transformed) {
    const transforms = stages.flatMap((stage) => stage.transforms);
    function* columnsOf(rows: Matrix): Work<Matrix> {
      return unscaled({ ...records, ...(yield* transformRows(transforms, rows)) });
    }
    return { rows: written, columnsOf };
  }

  const places = records.features.map((feature) => inputPlaces.get(keyOf(feature)) as number);
  const rowOfSource = new Map(Array.from(input.sourceRows, (sourceRow, row) => [sourceRow, row]));
  const fillsGaps = filledOnRequest(stages) !== undefined;
  for (const [row, sourceRow] of records.sourceRows.entries()) {
    if (sourceRow < 0) continue;
    const own = rowOf(input, rowOfSource.get(sourceRow) as number);
    for (const [j, place] of places.entries()) {
      if (!(fillsGaps && Number.isNaN(own[place]) && records.features[j].units))
        written.values[row * written.cols + j] = own[place];
    }
  }
  return {
    rows: written,
    *columnsOf(rows) {
      yield 0;
      return pickColumns(rows, places);
    },
  };
}

function unscaled(data: Dataset): Matrix {
  const matrix = zeros(data.rows, data.cols);
  for (let row = 0; row < data.rows; row++) {
    for (let j = 0; j < data.cols; j++) matrix.values[row * data.cols + j] = inOriginalUnits(data, row, j);
  }
  return matrix;
}
