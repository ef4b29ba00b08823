import { columnStatistics, columnVariances } from "../../data/column-statistics.ts";
import { TEXTBOOK } from "../citations.ts";
import { passSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import type { Shape } from "../method.ts";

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

export const minmax = defineMethod({
  ...shared,
  id: "minmax",
  title: "Min-max scaling",
  summary: "Stretches every column to run from 0 to 1, so that no column dominates the distances by its units.",
  *run(data) {
    const { min, max } = columnStatistics(data);
    yield 1;
    return { transform: { kind: "scale", centres: [...min], spreads: Array.from(max, (top, j) => top - min[j]) } };
  },
});

export const zscore = defineMethod({
  ...shared,
  id: "zscore",
  title: "Z-score scaling",
  summary: "Gives every column mean 0 and standard deviation 1. Less swayed by a single outlier than minmax.",
  *run(data) {
    const statistics = columnStatistics(data);
    yield 0.5;
    const spreads = Array.from(columnVariances(data, statistics), Math.sqrt);
    return { transform: { kind: "scale", centres: [...statistics.mean], spreads } };
  },
});
