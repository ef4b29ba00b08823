import type { ColumnStatistics } from "../../data/column-statistics.ts";
import { columnStatistics, columnVariances } from "../../data/column-statistics.ts";
import { constantColumns } from "../../data/constant-columns.ts";
import { TEXTBOOK } from "../citations.ts";
import { passSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import type { Outcome, Shape } from "../method.ts";

const shared = {
  family: "prepare",
  changes: { columns: "scaled" },
  ignoresUnits: true,
  citation: TEXTBOOK,
  needs: "nothing",
  random: false,
  acceptsGaps: true,
  params: {},
  cost: "A few passes over the data.",
  estimate: (shape: Shape) => ({ seconds: passSeconds(shape, 3) }),
} as const;

function scaling(statistics: ColumnStatistics, centres: Float64Array, spreads: Float64Array): Outcome {
  const kept = constantColumns(statistics).map((constant, j) => (constant ? 0 : spreads[j]));
  return { transform: { kind: "scale", centres: [...centres], spreads: kept } };
}

export const minmax = defineMethod({
  ...shared,
  id: "minmax",
  title: "Min-max scaling",
  keywords: ["normalize"],
  summary: "Stretches every column to run from 0 to 1, so that no column dominates the distances by its units.",
  *run(data) {
    const statistics = columnStatistics(data);
    const { min, max } = statistics;
    yield 1;
    return scaling(
      statistics,
      min,
      max.map((top, j) => top - min[j]),
    );
  },
});

export const zscore = defineMethod({
  ...shared,
  id: "zscore",
  title: "Z-score scaling",
  keywords: ["standardize", "normalize"],
  summary: "Gives every column mean 0 and standard deviation 1. Less swayed by a single outlier than minmax.",
  *run(data) {
    const statistics = columnStatistics(data);
    yield 0.5;
    return scaling(statistics, statistics.mean, columnVariances(data, statistics).map(Math.sqrt));
  },
});
