import type { Work } from "../../base/work.ts";
import { columnOf, type Matrix } from "../../data/matrix.ts";
import { askLines, askLogistic, fitLogistic, fitRidge, standardiser } from "../../learners/linear.ts";
import { asColumn } from "../../linalg/elementwise.ts";
import { defineClassifier } from "../define.ts";
import type { Prediction } from "../method.ts";
import { positiveNumber } from "../params.ts";
import { lessonOf } from "./lesson.ts";

export const linear = defineClassifier({
  id: "linear",
  title: "Linear model",
  summary: "Logistic regression for classes and ridge regression for a target, on columns that it standardises itself.",
  citation:
    "T. Hastie, R. Tibshirani, J. Friedman, The Elements of Statistical Learning, 2nd ed., 2009, chapters 3 and 4",
  needs: "labels-or-targets",
  rule: "model",
  random: false,
  ignoresUnits: true,
  params: {
    lambda: positiveNumber("The penalty on large weights, for classes. A target's is chosen by leave-one-out.").default(
      1,
    ),
  },
  cost: "For classes, about a hundred passes of rows x columns x classes; for a target, rows x columns x the fewer of them.",
  estimate({ rows, cols, classes }) {
    const side = Math.min(rows, cols);
    return classes > 1
      ? {
          seconds: Math.min(1000, 150 + cols) * rows * classes * (cols + 20) * 4e-10,
          bytes: 24 * rows * cols + 200 * classes * cols,
        }
      : { seconds: rows * cols * (side * 6e-10 + 3e-8) + side ** 3 * 3e-9, bytes: 32 * (rows * cols + side * side) };
  },
  *train(data, { lambda }, context) {
    const { goals, predictionOf } = lessonOf(data);
    const standardise = standardiser(data);
    const [{ classes, answers }] = goals;
    if (answers instanceof Float64Array) {
      const targets = goals.map((goal) => goal.answers as Float64Array);
      const { lines, penalties } = yield* fitRidge(standardise(data), targets);
      function* predict(rows: Matrix): Work<Prediction> {
        const predicted = yield* askLines(lines, standardise(rows));
        return predictionOf(goals.map((_, j) => asColumn(columnOf(predicted, j))));
      }
      return { distances: 0, ...(goals.length === 1 && { figures: { penalty: penalties[0] } }), predict };
    }
    const { lines, converged } = yield* fitLogistic(standardise(data), answers, classes, { lambda });
    if (!converged) {
      context.notice({
        kind: "not-converged",
        level: "info",
        text: "The weights were still moving when it stopped.",
        remedy: { aim: "To settle them sooner", action: "set-param", param: "lambda", value: 10 * lambda },
      });
    }
    return {
      distances: 0,
      *predict(rows) {
        return predictionOf([yield* askLogistic(lines, standardise(rows))]);
      },
    };
  },
});
