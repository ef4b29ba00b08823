import { mean } from "../../base/summaries.ts";
import { permutationImportances } from "../../learners/permutation-importance.ts";
import { forEach, lessonOf } from "../models/lesson.ts";
import { binTable, forestSeconds } from "../models/tree-model.ts";
import { wholeNumber } from "../params.ts";
import { defineSelector } from "./shared/define-selector.ts";
import { sourceColumns } from "./shared/source-columns.ts";

/**
 * A score is the rise in a tree's out-of-bag error: a share of the rows for classes, and of the variance for a target.
 * The 0/1 columns of a nominal column are shuffled together. Several targets count alike.
 */
export const forestImportance = defineSelector({
  id: "forest-importance",
  title: "Forest importance",
  summary:
    "Keeps the columns whose shuffling most harms a random forest on rows that it has not seen. It sees curves and " +
    "interactions, but columns that repeat each other share their credit.",
  citation: "L. Breiman, Random forests, Machine Learning 45(1), 2001",
  needs: "labels-or-targets",
  random: true,
  ignoresUnits: true,
  readsCategories: true,
  params: { trees: wholeNumber("How many trees are grown. Wide data needs more.").default(100) },
  cost: "About twice that of a forest.",
  estimate: (shape, { trees }) => ({ seconds: 5 * forestSeconds(shape, trees) }),
  *select(data, { trees }, run) {
    const { goals } = lessonOf(data);
    const blocks = sourceColumns(data.features);
    const groups = { count: blocks.length, groupOf: new Int32Array(data.cols) };
    for (const [group, block] of blocks.entries()) for (const j of block) groups.groupOf[j] = group;
    const { binned } = yield* run.upTo(0.1, binTable(data));
    const byGoal = yield* run.upTo(
      1,
      forEach(goals, (goal) => permutationImportances(binned, goal, groups, trees, run.random)),
    );
    return { scores: Float64Array.from(blocks, (_, group) => mean(byGoal.map((rises) => rises[group]))) };
  },
});
