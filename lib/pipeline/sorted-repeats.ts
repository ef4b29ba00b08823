// Among equally near rows the earlier one wins. In a table that is sorted by class, that is always the same class.
import { sequence } from "../base/indices.ts";
import type { Notice } from "../base/notice.ts";
import { type Work, within } from "../base/work.ts";
import { ClassOrderWatch } from "../data/class-order.ts";
import type { Dataset } from "../data/dataset.ts";
import { firstEqualRows } from "../data/equal-rows.ts";
import { pickColumns } from "../data/matrix.ts";
import { judgesRows } from "../methods/changes.ts";
import type { Method } from "../methods/method.ts";

/** Below this share of overruled rows, the order can cost only a point or two. */
const LEAST_OVERRULED = 0.02;
/** In a wide table, this many columns usually show that hardly any rows are equal. */
const FEW_COLUMNS = 16;

/** The share of the rows that an equal, earlier row of another class overrules; 0 unless the rows are sorted by class. */
function* overruledShare(data: Dataset): Work<number> {
  const order = new ClassOrderWatch();
  order.add(data.labels.filter((label) => label >= 0));
  if (!order.looksSorted) return 0;
  if (data.cols > 4 * FEW_COLUMNS) {
    const few = sequence(FEW_COLUMNS).map((place) => ((place + 0.5) * data.cols) / FEW_COLUMNS);
    const repeats = (yield* firstEqualRows(pickColumns(data, few))).filter((first, row) => first !== row);
    if (repeats.length < LEAST_OVERRULED * data.rows) return 0;
  }
  const first = yield* firstEqualRows(data);
  return data.labels.filter((label, row) => label >= 0 && data.labels[first[row]] !== label).length / data.rows;
}

export function* needsShuffling(data: Dataset): Work<boolean> {
  return (yield* overruledShare(data)) >= LEAST_OVERRULED;
}

/** For a method that goes by its neighbours' classes. */
export function* noteSortedRepeats(method: Method, data: Dataset, notices: Notice[]): Work<void> {
  const asksNeighbors = method.family === "classifier" ? method.rule !== "model" : judgesRows(method.changes);
  if (!asksNeighbors || method.ignoresUnits) return;
  const share = yield* within(0, 0, overruledShare(data));
  if (share < LEAST_OVERRULED) return;
  notices.push({
    kind: "sorted-repeats",
    level: "warning",
    text:
      `The rows are sorted by class, and ${Math.round(100 * share)}% of them repeat the values of an earlier class. ` +
      "Ties between equally near rows go to the earlier row, which favours the first class.",
    figures: { percent: 100 * share },
    remedy: { aim: "To break ties fairly", action: "add-step", step: "shuffle" },
  });
}
