// Finds the model on all rows that losses are measured against, and settles the measure.
import { DataError } from "../../base/errors.ts";
import { type Notice, setOption } from "../../base/notice.ts";
import { formatSeconds } from "../../base/wording.ts";
import type { TestedFold } from "../../evaluation/evaluate-fold.ts";
import { type MeasureName, measureInWords, pointOf, scoresAnswers } from "../../evaluation/measures.ts";
import { summarizeFolds } from "../../evaluation/summarize-folds.ts";
import type { Brief } from "./brief.ts";
import type { FoldRuns } from "./fold-runs.ts";
import { least } from "./goal.ts";
import { ALL_ROWS, BOOSTING, FOREST, type Recipe, SCALINGS, textOf } from "./recipe.ts";
import { Scale } from "./scale.ts";

export interface Entrant {
  recipe: Recipe;
  folds: TestedFold[];
}

export interface Yardstick extends Entrant {
  scale: Scale;
  /** All that competed to be it. */
  entrants: Entrant[];
  /** Where the search starts from: the judge, or 1-NN under its best scaling. */
  base: Recipe;
  /** Some model on all rows beats guessing. */
  isLearnable: boolean;
  noticed: Notice[];
}

interface Circumstances {
  /** The measure in which a result must beat guessing, where the search's own does not score answers. */
  usual: MeasureName;
  shuffled: boolean;
  /** The search's whole allowance. */
  allowance: number;
  /** Whether the held-out rows have two classes, as AUC needs. */
  canRank: boolean;
  signal?: AbortSignal;
}

/** A model that is clearly behind after this many folds runs on no more. */
const FIRST_FOLDS = 2;

export async function findYardstick(runs: FoldRuns, brief: Brief, given: Circumstances): Promise<Yardstick> {
  const { usual, shuffled, allowance, canRank, signal } = given;
  const { judge, against, measures } = brief;
  const { length: count } = runs.rows.splits;
  const repeats = runs.repeatsIn(count);
  const noticed: Notice[] = [];
  const enter = async (recipe: Recipe, folds = count): Promise<Entrant> => ({
    recipe,
    folds: await runs.first(recipe, folds, signal),
  });

  const judged = judge && (await enter({ ...ALL_ROWS, shuffled, model: judge.written }));
  const nearest: Entrant[] = [];
  for (const scaling of judge && against === "best" ? [] : SCALINGS) {
    nearest.push(await enter({ ...ALL_ROWS, shuffled, scaling }));
  }
  const { guess } = summarizeFolds((judged ?? nearest[0]).folds);
  const scales = measures.map((name) => new Scale(name, pointOf(name, guess), scoresAnswers(name) ? name : usual));
  const bestOf = (entrants: Entrant[], scale: Scale): Entrant =>
    least(
      entrants.filter(({ folds }) => folds.length === count),
      ({ folds }) => [scale.read(folds, entrants[0].folds, repeats).loss],
    ) ?? entrants[0];
  const beatsGuessing = (entrants: Entrant[], scale: Scale): boolean =>
    scale.overGuessing(bestOf(entrants, scale).folds, repeats) === "better";

  const trees: Entrant[] = [];
  // Even where 1-NN is the yardstick, they are asked before the data is called too hard.
  const needsTrees = !judge && scoresAnswers(measures[0]) && (against === "best" || !beatsGuessing(nearest, scales[0]));
  for (const recipe of needsTrees ? [FOREST, BOOSTING] : []) {
    const seconds = runs.costOf(recipe);
    if (seconds > allowance) {
      noticed.push(tooSlow(recipe, seconds));
      continue;
    }
    try {
      const trying = await enter(recipe, Math.min(count, FIRST_FOLDS));
      const isBehind = scales.every((scale) => {
        const leading = bestOf([...nearest, ...trees], scale).folds.slice(0, trying.folds.length);
        const isSettled = beatsGuessing([...nearest, ...trees], scales[0]);
        return (isSettled && scale !== scales[0]) || scale.read(trying.folds, leading, 1).outcome === "worse";
      });
      trees.push(isBehind ? trying : await enter(recipe));
    } catch (error) {
      // A fold may be left with a single class, which 1-NN can still answer from.
      if (!(error instanceof DataError)) throw error;
    }
  }

  const models = judged ? [judged] : [...nearest, ...trees];
  const [first, second] = scales;
  const turns = second && canRank && !beatsGuessing(models, first) && second.measure in guess;
  const scale = turns ? second : first;
  if (turns) noticed.push(measureTurned(bestOf(models, first), second.measure, judge?.name));
  const isLearnable = beatsGuessing(models, scale);
  if (!isLearnable) noticed.push(nothingLearned(scoresAnswers(scale.measure) ? scale.measure : usual, judge?.name));
  const entrants = against === "knn" ? nearest : models;
  const base = (judged ?? bestOf(nearest, scale)).recipe;
  return { ...bestOf(entrants, scale), scale, entrants, base, isLearnable, noticed };
}

function tooSlow(recipe: Recipe, seconds: number): Notice {
  return {
    kind: "yardstick-left-out",
    level: "warning",
    text: `The yardstick leaves out ${textOf(recipe)}, which would take about ${formatSeconds(seconds)} on all rows.`,
    figures: { seconds },
    remedy: setOption("To allow for it", "budgetSeconds", Math.ceil(seconds)),
  };
}

function nobodyBeats(judge?: string): string {
  return judge
    ? `Even on all rows, ${judge} does not clearly beat guessing`
    : "No model on all rows clearly beats guessing";
}

function measureTurned({ folds }: Entrant, measure: MeasureName, judge?: string): Notice {
  const { accuracy, guess } = summarizeFolds(folds);
  const figures = { accuracy: accuracy ?? 0, guess: guess.accuracy ?? 0 };
  return {
    kind: "measure-changed",
    level: "warning",
    text:
      `${nobodyBeats(judge)} in accuracy (${figures.accuracy.toFixed(2)} against ${figures.guess.toFixed(2)}), so the ` +
      `search judges by ${measureInWords(measure)}: how well the rows of each class are ranked above the rest.`,
    figures,
  };
}

function nothingLearned(measure: MeasureName, judge?: string): Notice {
  const text = `${nobodyBeats(judge)} in ${measureInWords(measure)}: there may be nothing to learn from these columns.`;
  return { kind: "nothing-learned", level: "warning", text };
}
