// Getting data ready for a method: refusing what it cannot take, filling gaps, and leaving out unlabelled rows.

import { DataError } from "../base/errors.ts";
import { indicesWhere } from "../base/indices.ts";
import type { Notice } from "../base/notice.ts";
import { countOf, formatBytes, formatCount, listNames } from "../base/wording.ts";
import { columnStatistics } from "../data/column-statistics.ts";
import { type Dataset, isAnswered } from "../data/dataset.ts";
import type { Method, Need, Params, Shape } from "../methods/method.ts";
import type { Transform } from "../methods/transform.ts";

/** The most working memory that one step may ask for. A 32-bit WebAssembly memory ends at twice this. */
const STEP_MEMORY_LIMIT = 2e9;

export function shapeOf(data: Dataset): Shape {
  return { rows: data.rows, cols: data.cols, classes: data.classes.length || (data.targets?.cols ?? 0) };
}

/** Why the method cannot run on data with these columns, or null if it can. */
export function unmetNeed(needs: Need, { classes, targets }: Pick<Dataset, "classes" | "targets">): string | null {
  const noLabels = classes.length === 0;
  if ((needs === "labels" || needs === "some-labels") && noLabels) {
    return "it needs class labels, and the data has none. Choose a label column.";
  }
  if (needs === "targets" && !targets) return "it needs numeric targets, and the data has none. Choose target columns.";
  if (needs === "labels-or-targets" && noLabels && !targets) {
    return "it needs class labels or numeric targets, and the data has neither. Choose a label column.";
  }
  return null;
}

/** Why the method would not fit in memory at this size, or null if it would. */
export function excessMemory(method: Method, shape: Shape, params: Params): string | null {
  const { bytes = 0 } = method.estimate(shape, params);
  if (bytes <= STEP_MEMORY_LIMIT) return null;
  const fewerColumns = method.estimate({ ...shape, cols: Math.min(shape.cols, 2000) }, params).bytes ?? 0;
  let rows = shape.rows;
  while (rows > 1 && (method.estimate({ ...shape, rows }, params).bytes ?? 0) > STEP_MEMORY_LIMIT)
    rows = Math.floor(rows / 2);
  const remedy =
    fewerColumns <= STEP_MEMORY_LIMIT || rows === 1 ? "variance keep=2000" : `stratified-sampling keep=${rows}`;
  return (
    `on ${countOf(shape.rows, "row")} and ${countOf(shape.cols, "column")} it would need about ${formatBytes(bytes)} ` +
    `of memory, and the limit is ${formatBytes(STEP_MEMORY_LIMIT)}. Put "${remedy}" before it.`
  );
}

export function refuseUnfit(method: Method, data: Dataset, params: Params): void {
  const reason = unmetNeed(method.needs, data) ?? excessMemory(method, shapeOf(data), params);
  if (reason) throw new DataError(reason);
}

/** The rows that a method may learn from; null for all of them. */
export function usableRows(needs: Need, data: Dataset): Int32Array | null {
  if (needs === "nothing" || needs === "image") return null;
  const view = needs === "targets" ? { ...data, classes: [] } : data;
  const rows = indicesWhere(data.rows, (row) => isAnswered(view, row));
  if (rows.length === 0) throw new DataError(`none of its ${countOf(data.rows, "row")} has a label or target.`);
  return rows.length === data.rows || needs === "some-labels" ? null : rows;
}

/** Fills with the training means. It is fitted even on complete data, since later rows may have gaps. */
export function fitGapFilling(data: Dataset, notices: Notice[]): Transform {
  const { known, mean } = columnStatistics(data);
  // The 0/1 columns of a nominal column share their gaps, which count once.
  const knownByName = [...new Map(data.features.map(({ name }, j) => [name, known[j]]))];
  const gappy = knownByName.filter(([, count]) => count < data.rows);
  const gaps = gappy.reduce((total, [, count]) => total + data.rows - count, 0);
  const empty = gappy.filter(([, count]) => count === 0).map(([name]) => name);
  if (gaps > 0) {
    const columns = gappy.map(([name]) => name);
    notices.push({
      kind: "gaps-filled",
      level: "info",
      text: `Filled ${countOf(gaps, "missing value")} in ${listNames(columns)} with the mean of the ${formatCount(data.rows)} training rows.`,
      figures: { gaps },
      columns,
      remedy: { aim: "To choose another way", action: "add-step", step: "impute" },
    });
  }
  if (empty.length > 0) {
    const text = `No value is known in ${listNames(empty)}; 0 was used.`;
    notices.push({ kind: "empty-columns", level: "warning", text, columns: empty });
  }
  return { kind: "fill", values: [...mean] };
}
