import { columnVariances } from "../../data/column-statistics.ts";
import { TEXTBOOK } from "../citations.ts";
import { passSeconds } from "../costs.ts";
import { defineSelector } from "./shared/define-selector.ts";
import { summedScores } from "./shared/source-columns.ts";

export const variance = defineSelector({
  id: "variance",
  title: "Highest variance",
  summary: "Keeps the columns that vary most. A quick first cut for very wide data whose columns share a unit.",
  citation: TEXTBOOK,
  needs: "nothing",
  random: false,
  readsCategories: true,
  params: {},
  cost: "Two passes over the data.",
  estimate: (shape) => ({ seconds: passSeconds(shape, 2) }),
  *select(data, _, run) {
    const variances = columnVariances(data);
    const scores = summedScores(data.features, variances);
    yield 1;
    const varying = variances.filter((variance) => variance > 0).sort();
    if (
      scores.filter((score) => score > 0).length > run.keep &&
      varying[0] > (1 - 1e-9) * varying[varying.length - 1]
    ) {
      run.notice({
        kind: "arbitrary-choice",
        level: "warning",
        text: "The columns have equal variances, so the choice among them is arbitrary. Put it before any zscore step.",
      });
    }
    return { scores };
  },
});
