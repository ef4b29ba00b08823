import { indicesWhere } from "../base/indices.ts";
import type { Column } from "../data/table.ts";
import { freeName, type Writable, withColumns, writableRows } from "../data/writable.ts";
import type { Fit } from "./fit.ts";
import { traceLineage } from "./lineage.ts";
import { placeOf } from "./resolve.ts";

/** The source's rows that the result no longer holds, each with the step that dropped it or merged it into a prototype. */
export function removedRows(source: Writable, { steps, stages }: Pick<Fit, "steps" | "stages">): Writable {
  const { removedBy, mergedBy } = traceLineage(source.table.rows, stages);
  const stageOf = (row: number): number => (mergedBy[row] >= 0 ? mergedBy[row] : removedBy[row]);
  const rows = indicesWhere(source.table.rows, (row) => stageOf(row) >= 0);
  const removed = writableRows(source, rows);
  const column: Column = {
    name: freeName("pith_removed_by", source.table.columns),
    type: "nominal",
    values: new Float64Array(rows).map(stageOf),
    categories: steps.slice(0, stages.length).map(placeOf),
  };
  return {
    ...removed,
    table: withColumns(removed.table, [column]),
    roles: [...source.roles, "ignored"],
    isAnnotated: true,
  };
}
