import { locateError } from "../base/errors.ts";
import { sum } from "../base/summaries.ts";
import { type Work, within } from "../base/work.ts";
import { type Dataset, numbersOf } from "../data/dataset.ts";
import type { Predictor } from "../methods/method.ts";
import { findMethod } from "../methods/registry.ts";
import { type Model, trainClassifier } from "./classify.ts";
import { estimateSteps } from "./estimate.ts";
import { type Noticed, ofStep, withStrings } from "./notices.ts";
import type { PipelineStep } from "./pipeline.ts";
import { reportSizes, type StepReport } from "./report.ts";
import { changesOf, isClassifier, lastStepOf, placeOf, type ResolvedStep, resolveStep } from "./resolve.ts";
import { admit, runStep, type Stage } from "./run-step.ts";
import type { StageCache } from "./stage-cache.ts";
import { markVoided } from "./voiding.ts";

/** A pipeline fitted to one set of rows. Plain data. */
export interface Fit extends Noticed {
  /** The steps that ran, a named classifier included. */
  steps: ResolvedStep[];
  /** One for each of `steps`. */
  reports: StepReport[];
  /** One for each of `steps` but a classifier. */
  stages: Stage[];
  /** The reduced set. */
  output: Dataset;
  /** Null where there is neither a label nor a target to predict. */
  model: Model | null;
}

export interface FitOptions {
  seed: number;
  /** `key` must tell the input apart from any other that this cache has seen. */
  cache?: { stages: StageCache; key: string };
  /** Stages that stand in for the leading steps. Do not pass a cache with them. */
  done?: readonly Stage[];
}

export interface TrainedFit {
  fit: Fit;
  predictor: Predictor | null;
}

export function* fitPipeline(input: Dataset, steps: ResolvedStep[], options: FitOptions): Work<TrainedFit> {
  const reducing = steps.filter((step) => !isClassifier(step));
  const stages = yield* within(0, 0.95, runStages(numbersOf(input), reducing, options));
  return yield* within(0.95, 1, completeFit(input, steps, stages, options.seed));
}

/** Trains the classifier on what the stages have left, and gathers the reports. */
export function* completeFit(input: Dataset, steps: ResolvedStep[], stages: Stage[], seed: number): Work<TrainedFit> {
  const reducing = steps.filter((step) => !isClassifier(step));
  const output = stages.at(-1)?.output ?? numbersOf(input);
  const named = steps.find(isClassifier);
  const canPredict = output.classes.length > 0 || output.targets !== null;
  const rule = named ?? (canPredict ? impliedClassifier(reducing, output) : null);
  const trained = rule && (yield* located(named, train(rule, stages, output, seed)));

  const reports = [...stages.map(({ report }) => report), ...(named && trained ? [trained.report] : [])];
  // A cached stage may have been made while the step had another place.
  const ofSteps = steps.flatMap((step, place) => ofStep(step, reports[place].noticed).noticed);
  const ofImplied = (trained && !named ? trained.report.noticed : []).map(({ step: _, ...notice }) => ({
    ...notice,
    text: `Classifier: ${notice.text}`,
  }));
  const fit = {
    steps,
    reports: markVoided(reports, stages, rule),
    stages,
    output,
    model: trained?.model ?? null,
    ...withStrings([...ofSteps, ...ofImplied]),
  };
  return { fit, predictor: trained?.predictor ?? null };
}

/** Runs steps that are not classifiers, one after the other. */
export function* runStages(input: Dataset, steps: ResolvedStep[], { seed, cache, done }: FitOptions): Work<Stage[]> {
  const costs = estimateSteps(steps, input).map(({ seconds }) => seconds + 1e-6);
  const progressAt = (position: number): number => sum(costs.slice(0, position)) / sum(costs);
  const stages: Stage[] = [];
  let key = `${cache?.key} ${seed}`;
  for (const [position, step] of steps.entries()) {
    key += JSON.stringify([step.method, step.params]);
    const { output = input, filled = false } = stages.at(-1) ?? {};
    const work = located(step, runStep(step, output, { seed, position, filled }));
    const known = done?.[position] ?? cache?.stages.get(key);
    const stage = known ?? (yield* within(progressAt(position), progressAt(position + 1), work));
    cache?.stages.set(key, stage);
    stages.push(stage);
  }
  return stages;
}

/** The rule that belongs to the rows' weights or their learned space; or the model that they are meant for; or 1-NN. */
function impliedClassifier(steps: ResolvedStep[], output: Dataset): ResolvedStep {
  const hasOwnRule =
    output.weights?.kind === "similarity" ||
    (output.records && changesOf(steps[steps.length - 1]).columns === "learned");
  const owner = hasOwnRule && steps.findLast(({ method }) => findMethod(method).train);
  return owner || resolveStep(lastStepOf(steps as PipelineStep[]) ?? { method: "knn" }, steps.length);
}

function* train(
  rule: ResolvedStep,
  stages: Stage[],
  output: Dataset,
  seed: number,
): Work<{ model: Model; predictor: Predictor; report: StepReport }> {
  const started = performance.now();
  const { data, transforms, notices } = yield* admit(rule, output, stages.at(-1)?.filled ?? false);
  if (data.weights?.kind === "similarity" && isClassifier(rule)) {
    notices.push({
      kind: "weights-ignored",
      level: "warning",
      text: "It ignores the weights that these rows were chosen with.",
      remedy: { aim: "To classify by their own rule", action: "remove-step" },
    });
  }
  const blends = stages.at(-1)?.blends;
  const model: Model = {
    seed,
    transforms: [...stages.flatMap((stage) => stage.transforms), ...transforms],
    prototypes: data,
    ...(blends && { blends }),
    classifier: { method: rule.method, params: rule.params },
  };
  const predictor = yield* trainClassifier(model, notices);
  const { distances, figures } = predictor;
  const seconds = (performance.now() - started) / 1000;
  const report = {
    ...reportSizes(rule, output, output),
    distances,
    seconds,
    ...(figures && { figures }),
    ...ofStep(rule, notices),
  };
  return { model, predictor, report };
}

export function* located<T>(step: ResolvedStep | undefined, work: Work<T>): Work<T> {
  try {
    return yield* work;
  } catch (error) {
    throw locateError(error, step ? placeOf(step) : "Classifier", step?.index);
  }
}
