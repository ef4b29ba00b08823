import { cpuSeconds } from "../../bench/time-runs.ts";
import { DataError } from "../../lib/base/errors.ts";
import { indexOfLargest } from "../../lib/base/indices.ts";
import { mean } from "../../lib/base/summaries.ts";
import { finish } from "../../lib/base/work.ts";
import { classCounts, type Dataset, subset } from "../../lib/data/dataset.ts";
import type { Matrix } from "../../lib/data/matrix.ts";
import { randomRowsBaseline } from "../../lib/evaluation/baselines.ts";
import type { LeaguePurpose, LeagueResult, LeagueSet } from "../../lib/evaluation/league.ts";
import type { Predictor } from "../../lib/methods/method.ts";
import { asWritten } from "../../lib/pipeline/as-written.ts";
import { classify, type Model } from "../../lib/pipeline/classify.ts";
import { completeFit, fitPipeline, runStages, type TrainedFit } from "../../lib/pipeline/fit.ts";
import type { PipelineStep } from "../../lib/pipeline/pipeline.ts";
import { isClassifier, type ResolvedStep, resolveStep } from "../../lib/pipeline/resolve.ts";
import type { Stage } from "../../lib/pipeline/run-step.ts";
import type { SplitSet } from "./sets.ts";

export const SCALING = "minmax";
export const DRAWS = 3;

type Scores = Record<LeaguePurpose, number>;

interface Played extends Scores {
  rows: number;
  seconds: number;
  rule?: string;
  refused?: string;
}

/** Scores methods on one split of one set. */
export class Referee {
  private readonly train: Dataset;
  private readonly test: Dataset;
  private readonly guess: number;
  /** By pipeline: many methods keep the same number of rows. */
  private readonly baselines = new Map<string, Scores>();

  constructor(
    private readonly name: string,
    { data, split }: SplitSet,
  ) {
    this.train = subset(data, split.train);
    this.test = subset(data, split.test);
    this.guess = (100 * classCounts(this.test)[indexOfLargest(classCounts(this.train))]) / this.test.rows;
  }

  describeSet(): LeagueSet {
    const { model, training } = this.play([{ method: SCALING }], 0);
    return {
      name: this.name,
      group: this.name.split("/")[0],
      trainRows: this.train.rows,
      testRows: this.test.rows,
      guess: this.guess,
      full: { model, training },
    };
  }

  judge(method: string): LeagueResult {
    const steps = [{ method: SCALING }, { method }];
    const { model, training, ...played } = this.play(steps, 0);
    const random = played.rows > 0 ? this.randomRows(steps, played.rows) : { model, training };
    return {
      set: this.name,
      method,
      model: { score: model, random: random.model },
      training: { score: training, random: random.training },
      ...played,
    };
  }

  private randomRows(steps: PipelineStep[], rows: number): Scores {
    const baseline = randomRowsBaseline(steps, this.train, rows);
    const key = JSON.stringify(baseline);
    const known = this.baselines.get(key);
    if (known) return known;
    // Seed 0 is the methods' own, and would give a sampling method its own draw as a rival.
    const draws = Array.from({ length: DRAWS }, (_, draw) => this.play(baseline, draw + 1));
    const scores = {
      model: mean(draws.map(({ model }) => model)),
      training: mean(draws.map(({ training }) => training)),
    };
    this.baselines.set(key, scores);
    return scores;
  }

  /** Reduces once, and scores the result for both purposes. */
  private play(pipeline: PipelineStep[], seed: number): Played {
    const steps = pipeline.map(resolveStep);
    const played: Played = { rows: 0, seconds: 0, model: this.guess, training: this.guess };
    try {
      const started = cpuSeconds();
      const reducing = steps.filter((step) => !isClassifier(step));
      const stages = finish(runStages(this.train, reducing, { seed }));
      played.seconds = cpuSeconds() - started;
      played.rows = stages[stages.length - 1].output.rows;
      const own = finish(completeFit(this.train, steps, stages, seed));
      const rule = own.fit.model?.classifier.method;
      if (rule !== "knn") played.rule = rule;
      played.model = this.accuracyOf(own, this.test);
      played.training = this.forestAccuracy(stages, seed);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      played.refused = error.message;
    }
    return played;
  }

  private forestAccuracy(stages: Stage[], seed: number): number {
    const written = asWritten(this.train, { stages, output: stages[stages.length - 1].output });
    const forest: ResolvedStep = resolveStep({ method: "forest" }, 0);
    return this.accuracyOf(finish(fitPipeline(written.rows, [forest], { seed })), finish(written.columnsOf(this.test)));
  }

  private accuracyOf({ fit, predictor }: TrainedFit, rows: Matrix): number {
    const { labels } = finish(classify(fit.model as Model, predictor as Predictor, rows));
    return (100 * this.test.labels.filter((label, row) => label === labels?.[row]).length) / this.test.rows;
  }
}
