// Trains the models that people use on a reduced set as it would be written, beside all rows and as many random rows.

import { DataError } from "../../base/errors.ts";
import type { Notice } from "../../base/notice.ts";
import { reducesRows } from "../../evaluation/baselines.ts";
import type { FinishedResult, Judged } from "../../evaluation/comparison.ts";
import { scoresAnswers } from "../../evaluation/measures.ts";
import { verdictOf } from "../../evaluation/verdict.ts";
import { type Tested, weighAgainstGuess, weighAgainstRandom } from "../../evaluation/weigh-results.ts";
import { changesOf, type ResolvedStep, resolveStep, ruleOf } from "../../pipeline/resolve.ts";
import { runAll } from "../../tasks/run-all.ts";
import type { Judge } from "../read-judge.ts";
import type { Contender, Ground } from "./plan.ts";
import { type RowControl, randomStandIn, testOn } from "./rows.ts";

export interface Judgement {
  judged: Judged;
  noticed: Notice[];
}

/** The judges' work on one data set. Pipelines share the runs that they have in common. */
export class JudgeRuns {
  private readonly runs = new Map<string, Promise<Tested | DataError>>();

  constructor(private readonly ground: Ground) {}

  async hear(judge: Judge, contender: Contender, result: FinishedResult, control: RowControl): Promise<Judgement> {
    const { data, measures, repeats, leaks } = this.ground;
    const [measure] = measures.filter(scoresAnswers);
    const chooses = contender.steps.some(reducesRows) && result.reduction > 0;
    const { stepsFor } = randomStandIn(this.ground, contender, result, "rows");
    const plans: ((fold: number) => ResolvedStep[])[] = [
      () => contender.steps,
      () => contender.steps.filter(altersCells),
      (fold) => (chooses ? stepsFor(fold).map(resolveStep) : contender.steps),
    ];
    const runs = await runAll(
      plans.map((plan) => (part) => this.run(judge, plan, { ...control, ...part })),
      control,
    );
    const [own, full, random] = runs.map((run) => (run instanceof DataError ? undefined : run));
    const setting = { measures: [measure], repeats, leaks, classes: data.classes };
    const finding =
      chooses &&
      own &&
      random &&
      weighAgainstRandom("rows", own, random, weighAgainstGuess(own, full?.result, setting), setting);
    const scoreOf = (run?: Tested): number | null => run?.result.measures[measure] ?? null;
    const failure = runs.findIndex((run) => run instanceof DataError);
    const rows = ["the reduced set", "all rows", "as many random rows"][failure];
    return {
      judged: {
        model: judge.name,
        score: scoreOf(own),
        full: scoreOf(full),
        random: scoreOf(random),
        guess: result.guess[measure] ?? null,
        measure,
        verdict: finding ? verdictOf(`Trained on ${JSON.stringify(result.pipeline)}, ${judge.name}`, finding) : null,
      },
      noticed: runs.flatMap((run, place) =>
        place === failure && run instanceof DataError
          ? {
              kind: "judge-failed",
              level: "warning",
              text: `The judge ${judge.name} cannot be trained on ${rows}. ${run.message}`,
            }
          : [],
      ),
    };
  }

  private run(judge: Judge, plan: (fold: number) => ResolvedStep[], control: RowControl): Promise<Tested | DataError> {
    const { splits, measures } = this.ground;
    const steps = splits.map((_, fold) => plan(fold).filter((step) => ruleOf(step) === null));
    const key = JSON.stringify([judge.name, steps.map((own) => own.map(({ method, params }) => [method, params]))]);
    const testedBy = measures.filter(scoresAnswers).slice(0, 1);
    const run =
      this.runs.get(key) ??
      testOn(this.ground, (fold) => steps[fold], { ...control, testedBy, judge: judge.step }).catch((error) => {
        if (error instanceof DataError) return error;
        throw error;
      });
    this.runs.set(key, run);
    return run;
  }
}

/** It would change the file of all rows too. Scaling would not, since rows are written in their own units. */
function altersCells(step: ResolvedStep): boolean {
  const { rows, columns } = changesOf(step);
  return rows === "relabelled" || columns === "filled";
}
