// Tests the search's choice on the rows that were set aside.
import type { WorkOptions } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import type { CrossValidation } from "../../evaluation/comparison.ts";
import type { TestedFold } from "../../evaluation/evaluate-fold.ts";
import { scoresAnswers } from "../../evaluation/measures.ts";
import { keptShare } from "../../evaluation/pareto.ts";
import { summarizeFolds } from "../../evaluation/summarize-folds.ts";
import { runAll } from "../../tasks/run-all.ts";
import { runFolds } from "../cross-validate.ts";
import { resolve } from "./fold-runs.ts";
import { least, type Trial } from "./goal.ts";
import type { Race } from "./race.ts";
import { type Recipe, SHARES } from "./recipe.ts";
import type { Reading } from "./scale.ts";

/** A candidate on the held-out rows, against the yardstick. */
export interface HeldOut extends Reading {
  trial: Trial;
  full: CrossValidation;
  overGuessing: "better" | "ahead" | "no better";
  /** It gives up a class that the yardstick recognises. */
  sacrifices: boolean;
  /** It loses more than the goal allows and, where the rows are very few, more than luck explains. */
  fallsShort: boolean;
}

/** Each further try makes the held-out figure a little too kind. */
const MOST_TRIES = 3;
const LEAST_GROWTH = 1.4;
/** With fewer held-out rows, a single one is worth more than a point. */
const LEAST_DECISIVE_ROWS = 100;

export class Confirmation {
  private full: Promise<TestedFold[]> | undefined;

  constructor(
    private readonly data: Dataset,
    private readonly race: Race,
    private readonly control: WorkOptions,
  ) {}

  /** Tests `first` and, while one that met the goal in the search loses too much here, a larger one. The last is chosen. */
  async from(first: Trial, canSearch: boolean): Promise<HeldOut[]> {
    const { goal } = this.race;
    const tries = [await this.test(first)];
    while (tries.length < MOST_TRIES) {
      const { trial, fallsShort, sacrifices, overGuessing } = tries[tries.length - 1];
      const fails = fallsShort || sacrifices;
      if (!fails || goal.keep !== null || !goal.meets(trial) || overGuessing === "no better") break;
      const next = await this.larger(trial, canSearch);
      if (!next) break;
      tries.push(await this.test(next));
    }
    return tries;
  }

  /** What plain 1-NN scores on the rows as they are written, without the model's scaling or space. */
  async asWritten({ recipe }: Trial): Promise<number | undefined> {
    const { measure } = this.race.yardstick.scale;
    if (!scoresAnswers(measure)) return undefined;
    const [{ measures }] = await this.run({ ...recipe, model: { method: "knn" } }, this.control);
    return measures[measure];
  }

  private async test(trial: Trial): Promise<HeldOut> {
    const { scale, recipe } = this.race.yardstick;
    const [own, full] = await runAll(
      [(part) => this.run(trial.recipe, part), (part) => (this.full ??= this.run(recipe, part))],
      this.control,
    );
    const reading = scale.read(own, full, 1);
    const whole = summarizeFolds(full);
    const sacrifices = scale.sacrifices(reading.result, whole, 1);
    const luck = own[0].rowsTested < LEAST_DECISIVE_ROWS ? 2 * reading.noise : 0;
    const fallsShort = !this.race.goal.allows(reading.loss - luck);
    return { ...reading, fallsShort, trial, full: whole, overGuessing: scale.overGuessing(own, 1), sacrifices };
  }

  /** The smallest candidate that is clearly larger, and did better in the search. */
  private async larger(trial: Trial, canSearch: boolean): Promise<Trial | undefined> {
    const { race } = this;
    const { recipe } = trial;
    const find = (): Trial | undefined =>
      least(
        race.trials.filter(
          (other) =>
            race.goal.meets(other) && other.loss <= trial.loss && keptShare(other) >= LEAST_GROWTH * keptShare(trial),
        ),
        (other) => [keptShare(other), other.loss],
      );
    const known = find();
    if (!canSearch || (known && keptShare(known) <= 4 * keptShare(trial))) return known;
    const keep = SHARES.find((share) => share >= Math.min(0.85, 2 * (1 - trial.reduction / 100)));
    const grown = recipe.keep === null || !keep ? null : await race.runToEnd({ ...recipe, keep });
    return grown && race.goal.meets(grown) && keptShare(grown) > keptShare(trial) ? grown : find();
  }

  private run(recipe: Recipe, control: WorkOptions): Promise<TestedFold[]> {
    const { runs } = this.race;
    return runFolds(this.data, [runs.rows.holdout], resolve(recipe), runs.optionsFor(recipe, control));
  }
}
