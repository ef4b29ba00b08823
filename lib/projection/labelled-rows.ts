import { indicesWhere } from "../base/indices.ts";
import { type Dataset, subset, UNLABELLED } from "../data/dataset.ts";

export function labelledRows(data: Dataset): Dataset {
  const rows = indicesWhere(data.rows, (row) => data.labels[row] !== UNLABELLED);
  return rows.length === data.rows ? data : subset(data, rows);
}
