import { askBoosted, boost } from "../../learners/boosting.ts";
import { defineClassifier } from "../define.ts";
import { number, wholeNumber } from "../params.ts";
import { trainTrees } from "./tree-model.ts";

/** Trees of at most 31 leaves. A leaf holds a fiftieth of the rows, but no fewer than 2 and no more than 20 are asked. */
export const boosting = defineClassifier({
  id: "boosting",
  title: "Gradient boosting",
  summary: "Adds up small decision trees, each mending the errors of those before it, as XGBoost and LightGBM do.",
  citation:
    "J. H. Friedman, Greedy function approximation: a gradient boosting machine, Annals of Statistics 29(5), 2001",
  needs: "labels-or-targets",
  rule: "model",
  random: false,
  ignoresUnits: true,
  params: {
    rounds: wholeNumber("How many trees are added; with three classes or more, that many for each.").default(100),
    rate: number("The share of each tree's correction that is taken.", 0.001, 1).default(0.1),
  },
  cost: "Rounds x rows x columns, and with three classes or more, times the classes.",
  estimate({ rows, cols, classes }, { rounds }) {
    const outputs = classes === 2 ? 1 : Math.max(1, classes);
    const cells = cols * Math.min(rows / 4, 200);
    return {
      seconds: rounds * outputs * (rows * (cols + 8) * 2.5e-9 + cells * 1e-7),
      bytes: rows * (6 * cols + 24 * outputs + 40) + Math.min(2e8, 1000 * cells) + 32 * cells,
    };
  },
  train: (data, params) => trainTrees(data, (binned, goal) => boost(binned, goal, params), askBoosted),
});
