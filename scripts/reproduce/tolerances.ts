// How near a measured figure must come to the printed one: wider where ties, the row order or a random start decide.
// Do not widen a bound to make a row pass.
import { type Figure, type Figures, isTimeSeries, keyOf, type PublishedRow } from "./published.ts";

/** Points for accuracy and reduction, a share for distances. A figure without a bound gets no verdict. */
interface Tolerance {
  bounds: Figures;
  /** Why a figure has no bound. */
  remark: string | null;
}

/** The thesis shuffled these in an order that it does not publish. */
const SHUFFLED_SETS = ["magic", "satimage", "texture", "ecoli"];
const ORDER_DEPENDENT = ["cnn", "ib2", "aib2", "drhc"];
const SMALL_SET_ROWS = 1500;

const SAME_ORDER = { accuracy: 0.1, reduction: 0.1, distances: 0.01 };
const SAME_ORDER_SMALL = { accuracy: 0.5, reduction: 0.5, distances: 0.01 };
const SAME_ORDER_TIED = { accuracy: 1.2, reduction: 1.2, distances: 0.01 };
const OTHER_ORDER = { accuracy: 2, reduction: 0.8, distances: 0.25 };
const OTHER_ORDER_SMALL = { accuracy: 7, reduction: 2.5, distances: 0.4 };
const RANDOM_START = { accuracy: 3, reduction: 5 };

/** Misprints, each shown by the other figures of its own row or by another table. */
const SLIPS = new Map<string, Figure>([
  ["3.2-3.4 twonorm cnn", "accuracy"],
  ["3.2-3.4 yeast ib2", "distances"],
  ["3.13 ecoli enn k=5", "reduction"],
  ["3.13 pima enn k=5", "reduction"],
  ["3.13 yeast knn k=1", "accuracy"],
]);

export function dependsOnOrder({ method }: PublishedRow): boolean {
  return ORDER_DEPENDENT.includes(method);
}

/** Whether the thesis's run had the rows in another order than the file. */
export function wasShuffled(row: PublishedRow): boolean {
  return SHUFFLED_SETS.includes(row.dataset) || row.dataset === "kddcup" || isTimeSeries(row);
}

export function toleranceOf(row: PublishedRow, rowCount: number): Tolerance {
  const remark = whyUnbounded(row);
  if (remark) return { bounds: {}, remark };
  const bounds: Figures = { ...boundsOf(row, rowCount < SMALL_SET_ROWS) };
  const slip = SLIPS.get(keyOf(row));
  if (slip) delete bounds[slip];
  return { bounds, remark: slip ? `the printed ${slip} is a slip` : null };
}

export function whyUnbounded(row: PublishedRow): string | null {
  const { dataset, preprocessing, method, params } = row;
  if (dataset === "swedish-leaf") return "the thesis's copy of the data seems damaged";
  if (preprocessing === "noise10") return "the added noise is random";
  if (dataset === "kddcup" || isTimeSeries(row)) return "the thesis's folds are not published";
  if (method !== "psc" && method !== "multiedit") return null;
  const isUnsteady =
    dataset === "ecoli" || dataset === "yeast" || (method === "psc" && params[0] !== "clustersPerClass=10");
  return isUnsteady ? "it varies too much with its random start" : null;
}

function boundsOf(row: PublishedRow, isSmall: boolean): Figures {
  const { dataset, method } = row;
  if (method === "psc" || method === "multiedit") return RANDOM_START;
  if (dependsOnOrder(row) && wasShuffled(row)) return isSmall ? OTHER_ORDER_SMALL : OTHER_ORDER;
  if (["rhc", "rsp3"].includes(method) && ["balance", "monk-2"].includes(dataset)) return SAME_ORDER_TIED;
  return isSmall ? SAME_ORDER_SMALL : SAME_ORDER;
}

/** The figures that lie outside their bounds. */
export function missesOf(row: PublishedRow, measured: Figures, bounds: Figures): Figure[] {
  return (Object.keys(bounds) as Figure[]).filter((figure) => {
    const printed = row.figures[figure];
    if (printed === undefined) return false;
    const bound = bounds[figure] ?? 0;
    const allowed = figure === "distances" ? bound * printed + printedStep(row, printed) / 2 : bound;
    return !(Math.abs((measured[figure] ?? Number.NaN) - printed) <= allowed + 1e-9);
  });
}

/** Distances are printed in millions, to two decimals or three, so a small count is known only to that step. */
function printedStep(row: PublishedRow, count: number): number {
  const { table } = row;
  // The one cell with a single decimal, "0.3".
  if (keyOf(row) === "3.2-3.4 balance rsp3") return 100_000;
  if (table === "A.2") return 1;
  return table === "3.16" || count % 10_000 !== 0 ? 1000 : 10_000;
}
