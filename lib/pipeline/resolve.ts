import { locateError, UsageError } from "../base/errors.ts";
import { didYouMean } from "../base/suggest.ts";
import { type Changes, type Rule, removesRows } from "../methods/changes.ts";
import type { Method, Params, ParamValue, Reducer } from "../methods/method.ts";
import { findMethod } from "../methods/registry.ts";
import type { Pipeline, PipelineStep } from "./pipeline.ts";
import { formatValue } from "./text.ts";

/** A step that is switched on, checked, and has its defaults filled in. */
export interface ResolvedStep {
  method: string;
  params: Params;
  /** Its place among all the pipeline's steps, those switched off included. */
  index: number;
}

/** Checks every method and parameter, and returns the steps that will run. */
export function resolvePipeline(pipeline: Pipeline): ResolvedStep[] {
  const steps = pipeline.steps.map(resolveStep).filter(({ index }) => pipeline.steps[index].enabled !== false);
  const early = steps.slice(0, -1).find(isClassifier);
  if (early)
    throw locateError(
      new UsageError("a pipeline has at most one classifier, and it comes last."),
      placeOf(early),
      early.index,
    );
  return steps;
}

export function resolveStep(step: PipelineStep, index: number): ResolvedStep {
  let place = `Step ${index + 1}`;
  try {
    const method = findMethod(step.method);
    place = placeOf({ method: method.id, index });
    return { method: method.id, params: resolveParams(method, step.params ?? {}), index };
  } catch (error) {
    throw locateError(error, place, index);
  }
}

export function isClassifier(step: Pick<PipelineStep, "method">): boolean {
  return findMethod(step.method).family === "classifier";
}

export function changesOf(step: Pick<PipelineStep, "method">): Changes {
  return findMethod(step.method).changes;
}

/** Null for a step that is not a classifier. */
export function ruleOf(step: Pick<PipelineStep, "method">): Rule | null {
  const method = findMethod(step.method);
  return method.family === "classifier" ? method.rule : null;
}

/** The last step that the pipeline names or, failing that, the one that its rows are meant for. */
export function lastStepOf(steps: readonly PipelineStep[]): PipelineStep | undefined {
  const reducer = steps.findLast((step) => removesRows(changesOf(step)));
  const method = reducer && (findMethod(reducer.method) as Reducer).meantFor;
  return steps.find(isClassifier) ?? (method ? { method } : undefined);
}

/** How messages name a step. */
export function placeOf({ method, index }: Pick<ResolvedStep, "method" | "index">): string {
  return `Step ${index + 1} (${method})`;
}

function resolveParams(method: Method, given: Record<string, ParamValue>): Params {
  const names = Object.keys(method.params.shape);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const known = names.length > 0 ? ` It takes ${names.join(", ")}.` : " It takes none.";
    throw new UsageError(`there is no parameter ${JSON.stringify(unknown)}.${didYouMean(unknown, names) || known}`);
  }
  const parsed = method.params.safeParse(given);
  if (parsed.success) return parsed.data as Params;
  const [{ path, message }] = parsed.error.issues;
  const name = String(path[0]);
  throw new UsageError(`${name} ${message}, not ${formatValue(given[name])}.`);
}
