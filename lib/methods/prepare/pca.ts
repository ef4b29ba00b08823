import { sequence } from "../../base/indices.ts";
import { sum } from "../../base/summaries.ts";
import { countOf } from "../../base/wording.ts";
import { columnStatistics } from "../../data/column-statistics.ts";
import { columnOf } from "../../data/matrix.ts";
import { centreColumns } from "../../linalg/columns.ts";
import { safeUnit, scale, squaredNorm } from "../../linalg/elementwise.ts";
import { principalAxes } from "../../linalg/principal-axes.ts";
import { TEXTBOOK } from "../citations.ts";
import { pairSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import { columnsToKeep, DEFAULT_KEEP, keepOr } from "../features/shared/define-selector.ts";
import { principalAxesCost } from "../features/shared/estimates.ts";

/** Centres but does not scale or whiten. A share in `keep` is one of the columns, not of the variance. */
export const pca = defineMethod({
  id: "pca",
  title: "Principal components",
  family: "prepare",
  changes: { columns: "made" },
  summary: "Replaces the columns with fewer mixtures of them that hold most of the variance. Scale mixed units first.",
  citation: TEXTBOOK,
  needs: "nothing",
  random: false,
  params: { keep: keepOr("Components", DEFAULT_KEEP) },
  cost: "Rows x columns x the smaller of the two.",
  estimate(shape, params) {
    const colsOut = Math.min(shape.rows, columnsToKeep(params.keep, shape.cols));
    const { seconds, bytes } = principalAxesCost(shape, colsOut);
    return { seconds: seconds + pairSeconds(2 * shape.rows * colsOut, shape.cols), bytes, colsOut };
  },
  *run(data, params, context) {
    const wanted = columnsToKeep(params.keep, data.cols);
    const count = Math.max(1, Math.min(wanted, data.rows - 1));
    if (count < wanted) {
      context.notice({
        kind: "fewer-components",
        level: "info",
        text: `With ${countOf(data.rows, "row")} it can make only ${countOf(count, "component")}, not ${wanted}.`,
        figures: { components: count, wanted },
      });
    }
    const centred = centreColumns(data);
    const scaled = scale(centred, 1 / safeUnit(centred));
    const { values, vectors } = yield* principalAxes(scaled, count);
    const total = squaredNorm(scaled);
    const axes = [...sequence(count)];
    return {
      transform: {
        kind: "project",
        centre: [...columnStatistics(data).mean],
        components: axes.map((axis) => [...columnOf(vectors, axis)]),
        names: axes.map((axis) => `PC${axis + 1}`),
      },
      figures: { percentOfVariance: total > 0 ? Math.min(100, (100 * sum(values)) / total) : 100 },
    };
  },
});
