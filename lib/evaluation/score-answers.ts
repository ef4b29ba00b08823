// Scores a model's answers, on all test rows or on some of them.
import { indexOfLargest, indicesWhere } from "../base/indices.ts";
import { columnStatistics } from "../data/column-statistics.ts";
import { classCounts, type Dataset } from "../data/dataset.ts";
import { pickRows, zeros } from "../data/matrix.ts";
import type { Prediction } from "../methods/method.ts";
import { scoresOf } from "../methods/scores.ts";
import { areaUnderCurve } from "./area-under-curve.ts";
import { type ClassTally, scoreTally } from "./confusion.ts";
import type { AnswerMeasure, Measures } from "./measures.ts";
import { regressionError } from "./regression-error.ts";

/** Takes the named measures over the test rows that `counted` marks. One that cannot be taken there is absent. */
export type Scorer = (names: readonly AnswerMeasure[], counted: Uint8Array) => Measures;

export function scorerOf(train: Dataset, test: Dataset, prediction: Prediction): Scorer {
  const centres = train.targets ? columnStatistics(train.targets).mean : undefined;
  let area: ReturnType<typeof areaUnderCurve> | undefined;

  function scoreAll(names: readonly AnswerMeasure[], counted: Uint8Array): Measures {
    if (prediction.labels) {
      const scores = scoreTally(tally(test, prediction.labels, counted));
      if (!names.includes("auc")) return scores;
      area ??= areaUnderCurve(test.labels, scoresOf(prediction, test.classes.length));
      return { ...scores, auc: area(counted) };
    }
    if (!prediction.targets || !train.targets || !test.targets) return {};
    const rows = indicesWhere(test.rows, (row) => counted[row] === 1);
    return regressionError(train.targets, pickRows(test.targets, rows), pickRows(prediction.targets, rows), centres);
  }

  return (names, counted) => {
    const all = counted.includes(1) ? scoreAll(names, counted) : {};
    return Object.fromEntries(names.flatMap((name) => (all[name] === undefined ? [] : [[name, all[name]]])));
  };
}

function tally({ labels, classes }: Dataset, answers: Int32Array, counted: Uint8Array): ClassTally {
  const [actual, predicted, right] = [0, 0, 0].map(() => new Array<number>(classes.length).fill(0));
  for (let row = 0; row < labels.length; row++) {
    actual[labels[row]] += counted[row];
    predicted[answers[row]] += counted[row];
    if (labels[row] === answers[row]) right[labels[row]] += counted[row];
  }
  return { actual, predicted, right };
}

/** The answers of someone who never looks at a row: the commonest class of `train`, or its mean. */
export function guessed(train: Dataset, rows: number): Prediction {
  if (train.classes.length > 0 || !train.targets) {
    return { labels: new Int32Array(rows).fill(indexOfLargest(classCounts(train))), distances: 0 };
  }
  const { mean } = columnStatistics(train.targets);
  const targets = zeros(rows, mean.length);
  for (let row = 0; row < rows; row++) targets.values.set(mean, row * mean.length);
  return { targets, distances: 0 };
}
