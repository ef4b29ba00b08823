import { create } from "zustand";
import { Latest } from "../../lib/base/cancellation.ts";
import { failedStepOf, messageOf } from "../../lib/base/errors.ts";
import type { Comparison } from "../../lib/evaluation/comparison.ts";
import type { DatasetSummary } from "../../workers/api/datasets.ts";
import type { FitSummary, FittedStep, Forecast, ValidatedRun } from "../../workers/api/runs.ts";
import { ask } from "../../workers/client.ts";
import type { EarlyScore } from "../../workers/early-score.ts";

/** The data and settings of one run. */
export interface Request {
  run: ValidatedRun;
  summary: DatasetSummary;
  /** The editor's key of each of the run's steps. */
  stepKeys: number[];
}

export interface Result extends Request {
  /** The pipeline fitted on all rows. */
  fit: FitSummary;
  /** The pipeline and its baselines, cross-validated. Null until that is done. */
  comparison: Comparison | null;
}

type Status =
  | { kind: "done" }
  | { kind: "waiting" }
  | { kind: "running" }
  | { kind: "cancelled" }
  | { kind: "failed"; message: string; step: number | null };

interface RunState {
  /** What `status` and `forecast` are about. */
  request: Request | null;
  status: Status;
  progress: number;
  forecast: Forecast | null;
  /** The score so far, while the request's folds run. */
  early: EarlyScore | null;
  /** The last result on this data set. It is stale if it is not for `request`. */
  result: Result | null;
}

/** A run that is expected to take longer waits for the user. */
const MOST_UNASKED_SECONDS = 6;

export const useRun = create<RunState>(() => ({
  request: null,
  status: { kind: "done" },
  progress: 0,
  forecast: null,
  early: null,
  result: null,
}));

const running = new Latest();

export function isStale({ request, result }: RunState): boolean {
  return result !== null && result.run !== request?.run;
}

/** What the step with this key did in the result. */
export function fittedStep(result: Result | null, key: number): FittedStep | undefined {
  return result?.fit.steps.find(({ index }) => result.stepKeys[index] === key);
}

/** Runs if that is quick, and otherwise waits for `runNow`. The request that is current already is left alone. */
export function requestRun(request: Request, mostSeconds = MOST_UNASKED_SECONDS): void {
  const { request: before, result } = useRun.getState();
  if (JSON.stringify([before?.run, before?.stepKeys]) === JSON.stringify([request.run, request.stepKeys])) return;
  const sameData = result?.run.source.id === request.run.source.id;
  useRun.setState({ request, forecast: null, result: sameData ? result : null });
  void attempt(request, mostSeconds);
}

export function runNow(): void {
  const { request } = useRun.getState();
  if (request) void attempt(request, Number.POSITIVE_INFINITY);
}

export function cancelRun(): void {
  running.cancel();
  useRun.setState({ status: { kind: "cancelled" } });
}

async function attempt(request: Request, mostSeconds: number): Promise<void> {
  const { signal, whileWanted } = running.start();
  const update = whileWanted<Partial<RunState>>(useRun.setState);
  update({ status: { kind: "running" }, progress: 0, early: null });
  try {
    const forecast = await ask("forecast", request.run, { signal });
    if (forecast.seconds > mostSeconds) return update({ forecast, status: { kind: "waiting" } });
    update({ forecast });
    await execute(request, forecast, signal, update);
  } catch (error) {
    update({ status: { kind: "failed", message: messageOf(error), step: failedStepOf(error) } });
    // The other half of the run may still be going.
    if (!signal.aborted) running.cancel();
  }
}

async function execute(
  request: Request,
  { splits }: Forecast,
  signal: AbortSignal,
  update: (change: Partial<RunState>) => void,
): Promise<void> {
  const done = { fitting: 0, validating: 0 };
  const advance =
    (part: keyof typeof done) =>
    (fraction: number): void => {
      done[part] = fraction;
      update({ progress: (done.fitting + splits * done.validating) / (1 + splits) });
    };
  const fitting = ask("fit", request.run, { signal, onProgress: advance("fitting") });
  const validating = ask("validate", request.run, {
    signal,
    onProgress: advance("validating"),
    onUpdate: (early) => update({ early }),
  });
  // It is awaited after the fit, whose error is the one to show if both fail.
  validating.catch(() => {});
  const fit = await fitting;
  advance("fitting")(1);
  update({ result: { ...request, fit, comparison: null } });
  const comparison = await validating;
  const [own] = comparison.results;
  update({
    result: { ...request, fit, comparison },
    status: own.error === null ? { kind: "done" } : { kind: "failed", message: own.error, step: own.failedStep },
  });
}
