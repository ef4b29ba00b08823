// What a data set has to teach a model, and the way from the model's numbers back to classes and targets.
import { DataError } from "../../base/errors.ts";
import { indicesWhere } from "../../base/indices.ts";
import { countOf, listNames } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import { classCounts, type Dataset, type Targets } from "../../data/dataset.ts";
import { columnOf, type Matrix, zeros } from "../../data/matrix.ts";
import { type Goal, standardTarget } from "../../learners/goal.ts";
import type { Prediction } from "../method.ts";
import { likeliest } from "../scores.ts";

export const LEAST_ROWS = 3;

export interface Lesson {
  /** One for the classes that have rows, or one for each target. */
  goals: Goal[];
  /** From a model's answer to each goal. */
  predictionOf(answers: Matrix[]): Prediction;
}

/** Refuses data that no model can learn from. */
export function lessonOf(data: Dataset): Lesson {
  if (data.rows < LEAST_ROWS) {
    throw new DataError(
      `a model needs at least ${LEAST_ROWS} rows to learn from, and it was given ${countOf(data.rows, "row")}.`,
    );
  }
  return data.classes.length === 0 && data.targets ? targetLesson(data.targets) : classLesson(data);
}

/** Runs one piece of work for each goal, or for each model of one. */
export function* forEach<Item, Result>(items: readonly Item[], work: (item: Item) => Work<Result>): Work<Result[]> {
  const results: Result[] = [];
  for (const [place, item] of items.entries()) {
    results.push(yield* within(place / items.length, (place + 1) / items.length, work(item)));
  }
  return results;
}

function classLesson(data: Dataset): Lesson {
  const counts = classCounts(data);
  const present = indicesWhere(counts.length, (label) => counts[label] > 0);
  if (present.length < 2) {
    throw new DataError(
      `every row is of the class ${JSON.stringify(data.classes[present[0]])}, and a model needs two classes to tell apart.`,
    );
  }
  const placeOf = new Int32Array(counts.length);
  for (const [place, label] of present.entries()) placeOf[label] = place;
  return {
    goals: [{ classes: present.length, answers: data.labels.map((label) => placeOf[label]) }],
    predictionOf([{ rows, cols, values }]) {
      const scores = zeros(rows, counts.length);
      for (let row = 0; row < rows; row++) {
        for (let place = 0; place < cols; place++)
          scores.values[row * scores.cols + present[place]] = values[row * cols + place];
      }
      return likeliest(scores);
    },
  };
}

function targetLesson(targets: Targets): Lesson {
  const columns = targets.names.map((_, j) => columnOf(targets, j));
  if (columns.every((column) => column.every((value) => value === column[0]))) {
    throw new DataError(`${listNames(targets.names)} is the same in every row, so a model has nothing to learn.`);
  }
  const standard = columns.map(standardTarget);
  return {
    goals: standard.map(({ goal }) => goal),
    predictionOf(answers) {
      const predicted = zeros(answers[0].rows, answers.length);
      for (const [j, { values }] of answers.entries()) {
        for (let row = 0; row < values.length; row++)
          predicted.values[row * answers.length + j] = standard[j].restore(values[row]);
      }
      return { targets: predicted, distances: 0 };
    },
  };
}
