// Parameters that several selectors have, and the checks that go with them.
import type { z } from "zod";
import { DataError } from "../../../base/errors.ts";
import { countOf } from "../../../base/wording.ts";
import { columnStatistics } from "../../../data/column-statistics.ts";
import { classCounts, type Dataset } from "../../../data/dataset.ts";
import type { Context, Shape } from "../../method.ts";
import { flag, number, wholeNumber } from "../../params.ts";

const CLUSTERS_WITHOUT_LABELS = 5;

export const standardize = flag("Give every column a standard deviation of 1 first.").default(true);

export const clusters = wholeNumber(
  `How many clusters to expect. By default the number of classes, or ${CLUSTERS_WITHOUT_LABELS} without labels.`,
).optional();

export function neighborCount(byDefault: number): z.ZodDefault<z.ZodNumber> {
  return wholeNumber("How many neighbours each row is joined to in the graph.").default(byDefault);
}

export function stopRule(maxIter: number, tol: number): Record<"maxIter" | "tol", z.ZodDefault<z.ZodNumber>> {
  return {
    maxIter: wholeNumber("The most rounds to run.").default(maxIter),
    tol: number("Stop sooner once a round changes the objective by at most this share.").default(tol),
  };
}

/** The clusters to look for: fewer than the rows, so at least two rows are needed. */
export function clusterCount(data: Dataset, asked: number | undefined, run: Pick<Context, "notice">): number {
  requireRows(data, 2);
  const classes = classCounts(data).filter((count) => count > 0).length;
  const wanted = asked ?? (classes || CLUSTERS_WITHOUT_LABELS);
  const count = Math.min(wanted, data.rows - 1);
  if (count < wanted) {
    run.notice({
      kind: "fewer-clusters",
      level: "info",
      text: `With ${countOf(data.rows, "row")} it looks for ${countOf(count, "cluster")}, not ${wanted}.`,
      figures: { clusters: count, wanted },
    });
  } else if (asked === undefined && classes === 0) {
    run.notice({
      kind: "clusters-guessed",
      level: "info",
      text: `There are no classes to count, so it looks for ${count} clusters.`,
      figures: { clusters: count },
      remedy: { aim: "If you know better", action: "set-param", param: "clusters" },
    });
  }
  return count;
}

/** The same for an estimate, which has only the shape. */
export function expectedClusters({ rows, classes }: Shape, asked: number | undefined): number {
  return Math.min(rows, asked ?? (classes || CLUSTERS_WITHOUT_LABELS));
}

export function requireRows({ rows }: Dataset, fewest: number): void {
  if (rows < fewest) throw new DataError(`it needs at least ${fewest} rows, and was given ${countOf(rows, "row")}.`);
}

export function requireVariation(data: Dataset): void {
  const { min, max } = columnStatistics(data);
  if (min.every((least, j) => least === max[j]))
    throw new DataError("all its rows are equal, so there is nothing to choose columns by.");
}
