// What the small set is for, and what it is measured by. Refuses what cannot be searched before any work starts.
import { DataError, UsageError } from "../../base/errors.ts";
import { type Notice, setOption } from "../../base/notice.ts";
import { didYouMean } from "../../base/suggest.ts";
import { countOf } from "../../base/wording.ts";
import { classCounts, type Dataset, isAnswered } from "../../data/dataset.ts";
import { canMeasure, type MeasureName, needOf, readMeasures, scoresAnswers } from "../../evaluation/measures.ts";
import { type Judge, readJudge } from "../read-judge.ts";
import type { Purpose } from "./summary.ts";

export interface BriefOptions {
  /** "model" (default): prototypes that predict by themselves. "training": real rows that train `judge`. */
  purpose?: Purpose;
  /** The model to be trained, with any parameters. Default "forest". */
  judge?: string;
  /** The yardstick. "best" (default): the best of 1-NN, forest and boosting or, for training, the judge. "knn": 1-NN. */
  against?: "best" | "knn";
  /** Default "accuracy", or "auc" where no model beats guessing in accuracy; "r2" for numeric targets. */
  measure?: string;
}

export interface Brief {
  purpose: Purpose;
  /** Null unless the purpose is training. */
  judge: Judge | null;
  against: "best" | "knn";
  /** The one to go by, and then any to turn to if no model beats guessing in it. */
  measures: MeasureName[];
  noticed: Notice[];
}

const LEAST_ROWS = 10;

export function readBrief(data: Dataset, options: BriefOptions): Brief {
  const purpose = oneOf("purpose", options.purpose, ["model", "training"]);
  const against = oneOf("yardstick", options.against, ["best", "knn"]);
  const judge = readJudge(options.judge ?? "forest");
  const [asked] = readMeasures(options.measure === undefined ? [] : [String(options.measure)]);
  refuseUnsearchable(data);
  if (asked && !canMeasure(asked, data)) throw new DataError(`The measure ${asked} needs ${needOf(asked)}.`);
  if (asked && purpose === "training" && !scoresAnswers(asked)) {
    throw new UsageError(`Rows for training are judged by a model's answers, which ${asked} does not look at.`);
  }
  const unused: Notice = {
    kind: "judge-unused",
    level: "warning",
    text: `The judge ${judge.name} is not used, since the search is for a set that predicts by itself.`,
    remedy: setOption("To find rows that train it", "purpose", "training"),
  };
  return {
    purpose,
    judge: purpose === "training" ? judge : null,
    against,
    measures: asked ? [asked] : data.classes.length > 0 ? ["accuracy", "auc"] : ["r2"],
    noticed: purpose === "model" && options.judge !== undefined ? [unused] : [],
  };
}

/** The first choice is the default. */
function oneOf<Choice extends string>(what: string, given: Choice | undefined, choices: Choice[]): Choice {
  if (given === undefined || choices.includes(given)) return given ?? choices[0];
  const hint = didYouMean(String(given), choices);
  throw new UsageError(`The ${what} must be ${choices.join(" or ")}, not ${JSON.stringify(given)}.${hint}`);
}

function refuseUnsearchable(data: Dataset): void {
  const { classes, targets } = data;
  if (classes.length === 0 && !targets) {
    throw new DataError(
      "The search goes by a model's answers, and the data has no class labels or numeric targets. Choose a column to predict, or use compare.",
    );
  }
  const answered = data.labels.map((_, row) => row).filter((row) => isAnswered(data, row));
  if (classes.length > 0 && classCounts(data).filter((count) => count > 0).length < 2) {
    throw new DataError("The search needs two classes, and the data has a single class. Choose another label column.");
  }
  if (answered.length < LEAST_ROWS) {
    throw new DataError(
      `The search needs at least ${LEAST_ROWS} labelled rows, and the data has ${countOf(answered.length, "row")}.`,
    );
  }
  if (classes.length > 0 || !targets) return;
  const { values, cols, names } = targets;
  const flat = names.find((_, j) => answered.every((row) => values[row * cols + j] === values[answered[0] * cols + j]));
  if (flat !== undefined) {
    throw new DataError(`The target ${JSON.stringify(flat)} is the same in every row, so there is nothing to learn.`);
  }
}
