import { type Dataset, featureTitle, recordsOf } from "../../lib/data/dataset.ts";
import { groupMeans } from "../../lib/data/group-means.ts";
import { type Matrix, rowOf } from "../../lib/data/matrix.ts";
import { traceLineage } from "../../lib/pipeline/lineage.ts";
import type { StateAt } from "../fitted.ts";

/** Rows of the output in the source's columns and units. For a column that a prototype lacks, it gets its rows' mean. */
export function inSourceColumns({ data, stages, output: fitted }: StateAt, rows: Int32Array): Matrix {
  const output = recordsOf(fitted);
  const placeOf = new Int32Array(output.rows).fill(-1);
  for (let place = 0; place < rows.length; place++) placeOf[rows[place]] = place;
  const groups = traceLineage(data.rows, stages).into.map((row) => placeOf[row] ?? -1);
  const { means } = groupMeans(data, groups, rows.length);
  const recoverable = recoverableColumns(data, output);
  rows.forEach((row, place) => {
    const [target, own] = [rowOf(means, place), rowOf(output, row)];
    if (output.sourceRows[row] >= 0) target.set(rowOf(data, output.sourceRows[row]));
    else for (const { from, to, scale, offset } of recoverable) target[to] = own[from] * scale + offset;
  });
  return means;
}

function recoverableColumns(
  data: Dataset,
  output: Dataset,
): { from: number; to: number; scale: number; offset: number }[] {
  const sourceColumns = new Map(data.features.map((feature, j) => [featureTitle(feature), j]));
  return output.features.flatMap((feature, from) => {
    const to = feature.column === null ? undefined : sourceColumns.get(featureTitle(feature));
    return to === undefined || !feature.units ? [] : [{ from, to, ...feature.units }];
  });
}
