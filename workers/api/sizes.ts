import { sum } from "../../lib/base/summaries.ts";
import { planComparison } from "../../lib/jobs/compare/plan.ts";
import { isFinished, runContender, runRandomBaseline } from "../../lib/jobs/compare/rows.ts";
import { type PipelineStep, pipelineOf } from "../../lib/pipeline/pipeline.ts";
import { compareOptionsOf, secondsToTest } from "../comparing.ts";
import type { Control } from "../control.ts";
import { executor } from "../executor.ts";
import { load } from "../load.ts";
import { Memo } from "../memo.ts";
import type { ValidatedRun } from "./runs.ts";

export interface SizePoint {
  /** The value of `keep`. */
  share: number;
  score: number;
  /** Of as many random rows. */
  random: number | null;
}

export interface SizeRequest {
  run: ValidatedRun;
  /** The step whose `keep` is varied. */
  place: number;
  /** In the order in which to measure them. */
  shares: number[];
  /** The shares that would go past this much time are left out. Null for no limit. */
  mostSeconds: number | null;
}

const points = new Memo<SizePoint | null>(100);

/** Tests the run at each size as `validate` would, and sends each point. Gives the time that those left out would take. */
export async function traceSizes(
  { run, place, shares, mostSeconds }: SizeRequest,
  { signal, onUpdate }: Control<SizePoint>,
): Promise<number> {
  const data = await load(run.source);
  const sized = (keep: number): PipelineStep[] =>
    run.steps.map((step, at) => (at === place ? { ...step, params: { ...step.params, keep } } : step));
  const leftOut: number[] = [];
  let planned = 0;
  for (const share of shares) {
    const own = { ...run, steps: sized(share) };
    const seconds = secondsToTest(own.steps, data, run.validation);
    planned += seconds;
    if (mostSeconds !== null && planned > mostSeconds && !points.has(own)) {
      leftOut.push(seconds);
      continue;
    }
    // One size at a time, so that whatever the user asks for next does not wait behind the whole curve.
    const point = await points.get(own, () => measureSize(own, share, signal));
    if (point) onUpdate(point);
  }
  return sum(leftOut);
}

/** Null where the pipeline fails at this size, as a model does on too few rows. */
async function measureSize(run: ValidatedRun, share: number, signal: AbortSignal): Promise<SizePoint | null> {
  const plan = planComparison([await load(run.source)], [pipelineOf(run.steps)], await compareOptionsOf(run));
  const [[ground], [contender]] = [plan.grounds, plan.contenders];
  const [measure] = ground.measures;
  const control = { executor, signal, seed: run.seed };
  const own = await runContender(ground, contender, control);
  const score = own.result.measures[measure];
  if (!isFinished(own) || score === undefined) return null;
  const random = await runRandomBaseline(ground, contender, own, "rows", control);
  return { share, score, random: random.result.measures[measure] ?? null };
}
