import { locateError, UsageError } from "../base/errors.ts";
import { didYouMean } from "../base/suggest.ts";
import { registry } from "../methods/registry.ts";
import type { PipelineStep } from "../pipeline/pipeline.ts";
import { type ResolvedStep, resolveStep, ruleOf } from "../pipeline/resolve.ts";
import { parsePipeline } from "../pipeline/text.ts";

export interface Judge {
  /** As typed. */
  name: string;
  written: PipelineStep;
  step: ResolvedStep;
}

/** The models that people train elsewhere. Any other last step can judge too. */
export const USUAL_JUDGES = registry.map(({ id }) => id).filter((method) => ruleOf({ method }) === "model");

/** A last step, with any parameters, such as "forest trees=300". */
export function readJudge(text: string): Judge {
  const name = String(text).trim();
  const [method] = name.split(/\s/);
  if (name.includes("|") || !registry.some(({ id, family }) => id === method && family === "classifier")) {
    const hint = didYouMean(method, USUAL_JUDGES) || ` Give one last step, such as ${USUAL_JUDGES.join(", ")}.`;
    throw new UsageError(`${JSON.stringify(name)} cannot be a judge.${hint}`);
  }
  try {
    const [written] = parsePipeline(name).steps;
    return { name, written, step: resolveStep(written, 0) };
  } catch (error) {
    throw locateError(error, `The judge ${JSON.stringify(name)}`);
  }
}

export function readJudges(texts: readonly string[] = []): Judge[] {
  if (!Array.isArray(texts)) throw new UsageError('Give the judges as a list, such as ["forest", "linear"].');
  return [...new Map(texts.map(readJudge).map((judge) => [judge.name, judge])).values()];
}
