import { askForest, growForest } from "../../learners/forest.ts";
import { defineClassifier } from "../define.ts";
import { wholeNumber } from "../params.ts";
import { forestSeconds, trainTrees } from "./tree-model.ts";

/** Departs from Breiman in cutting each column at no more than 254 places, and in growing a forest for each target. */
export const forest = defineClassifier({
  id: "forest",
  title: "Random forest",
  summary:
    "Averages many decision trees, each grown on a resample of the rows. Strong on most tables, with no scaling.",
  citation: "L. Breiman, Random forests, Machine Learning 45(1), 2001",
  needs: "labels-or-targets",
  rule: "model",
  random: true,
  ignoresUnits: true,
  params: { trees: wholeNumber("How many trees are grown.").default(100) },
  cost: "Trees x rows x their logarithm x the square root of the columns, or a third of them for a target.",
  estimate: (shape, { trees }) => ({
    seconds: forestSeconds(shape, trees),
    // A tree for a target has a leaf for nearly every row; one for classes, far fewer.
    bytes: shape.rows * (2 * shape.cols + 100 + trees * (shape.classes > 1 ? 4 : 15)),
  }),
  train: (data, { trees }, { random }) =>
    trainTrees(data, (binned, goal) => growForest(binned, goal, random, { trees }), askForest),
});
