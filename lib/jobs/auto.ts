import { UsageError } from "../base/errors.ts";
import { countOf, formatSeconds } from "../base/wording.ts";
import type { WorkOptions } from "../base/work.ts";
import { featureNames } from "../data/dataset.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import type { Measures } from "../evaluation/measures.ts";
import { keptShare, paretoFront } from "../evaluation/pareto.ts";
import { hiddenLoss } from "../evaluation/small-classes.ts";
import type { Fit } from "../pipeline/fit.ts";
import { withStrings } from "../pipeline/notices.ts";
import { InProcessExecutor } from "../tasks/executor.ts";
import { runAll } from "../tasks/run-all.ts";
import { assess, chanceOn } from "./auto/assess.ts";
import { Goal, type GoalOptions, type Trial } from "./auto/goal.ts";
import { type SearchRows, setAside } from "./auto/holdout.ts";
import type { AutoCandidate, AutoSummary } from "./auto/outcome.ts";
import { Race, resolve } from "./auto/race.ts";
import { ALL_ROWS, SCALINGS } from "./auto/recipe.ts";
import { Search } from "./auto/search.ts";
import { crossValidate } from "./cross-validate.ts";
import { fitAll, type ReduceResult, resultOf, summarizeFit } from "./reduce.ts";
import { type HostOptions, type RunOptions, seedOf } from "./run-options.ts";

export interface AutoOptions extends RunOptions, GoalOptions {
  /** A time limit for the search. Without one it does a fixed amount of work, and a seed always gives the same answer. */
  budgetSeconds?: number;
  /** Receives all candidates so far after each new one. `pareto` marks the front. */
  onCandidates?: (candidates: AutoCandidate[]) => void;
}

export interface AutoResult extends AutoSummary, ReduceResult {}

type Settings = AutoOptions & Required<HostOptions> & { seed: number };

/** In estimated seconds on one thread. */
const USUAL_ALLOWANCE = 150;
const USUAL_TRIALS = 45;
/** The part of the progress, and of a time budget, that goes to the search. The rest is for the final fits. */
const SEARCH_SHARE = 0.9;

/** Finds the smallest set that loses at most `maxLoss` points, or the most accurate one of size `keep`. */
export async function auto(data: LoadedDataset, options: AutoOptions & HostOptions = {}): Promise<AutoResult> {
  const { summary, fit } = await findPipeline(data, options);
  const result = resultOf(data, fit);
  return { ...result, ...summary, notices: [...new Set([...summary.notices, ...result.notices])] };
}

/** As `auto`, with the summary apart from the winner's fit on all rows. */
export async function findPipeline(
  data: LoadedDataset,
  options: AutoOptions & HostOptions = {},
): Promise<{ summary: AutoSummary; fit: Fit }> {
  const { executor = new InProcessExecutor(), budgetSeconds, signal, onProgress } = options;
  const seed = seedOf(options);
  const goal = new Goal(options, data.rows);
  if (budgetSeconds !== undefined && !(budgetSeconds > 0)) {
    throw new UsageError(`The time budget must be a number of seconds above 0, not ${budgetSeconds}.`);
  }
  const rows = setAside(data, seed);
  const { race, full, notices } = await search(rows, goal, { ...options, executor, seed });
  const winner = race.leader ?? full;

  const testing =
    ({ recipe }: Trial) =>
    async (control: WorkOptions): Promise<Measures> =>
      (await crossValidate(data, [rows.holdout], resolve(recipe), { ...control, executor, seed })).measures;
  const fitting = (control: WorkOptions): Promise<Fit> => fitAll(data, winner.pipeline, { ...control, executor, seed });
  const [fit, reduced, whole] = (await runAll<Fit | Measures>([fitting, testing(winner), testing(full)], {
    signal,
    onProgress: (fraction) => onProgress?.(SEARCH_SHARE + (1 - SEARCH_SHARE) * fraction),
  })) as [Fit, Measures, Measures];

  const heldOut = {
    accuracy: reduced.accuracy ?? 0,
    fullAccuracy: whole.accuracy ?? 0,
    chanceAccuracy: chanceOn(data, rows.holdout),
    heldOutRows: rows.holdout.test.length,
  };
  const assessment = assess(goal, winner, fit.output.rows, heldOut);
  const fitted = summarizeFit(data, fit);
  const ownFolds = data.folds
    ? ["The data's own folds are not used: the search draws its own, after setting rows aside."]
    : [];
  const summary: AutoSummary = {
    pipeline: winner.pipeline,
    goalMet: assessment.goalMet,
    ...heldOut,
    fullPipeline: full.pipeline,
    ...fitted,
    candidates: candidatesOf(race.trials),
    notices: [
      ...fitted.notices,
      ...ownFolds,
      ...rows.notices,
      ...notices,
      ...assessment.notices,
      ...withStrings(hiddenLoss(reduced, whole)).notices,
    ],
  };
  return { summary, fit };
}

async function search(
  rows: SearchRows,
  goal: Goal,
  settings: Settings,
): Promise<{ race: Race; full: Trial; notices: string[] }> {
  const { executor, seed, signal, budgetSeconds = Infinity, onProgress, onCandidates } = settings;
  const started = performance.now();
  const allowance = Math.max(USUAL_ALLOWANCE, 2 * (settings.budgetSeconds ?? 0));
  const onTrial = (): void => {
    const ofTime = (performance.now() - started) / (1000 * budgetSeconds);
    onProgress?.(
      SEARCH_SHARE * Math.min(1, Math.max(race.trials.length / USUAL_TRIALS, race.spent / allowance, ofTime)),
    );
    onCandidates?.(candidatesOf(race.trials));
  };
  const race = new Race(rows, goal, { executor, seed, allowance, onTrial });
  // Every loss is measured against these, so a time budget does not cut them short.
  const full = await race.setYardstick(
    SCALINGS.map((scaling) => ({ ...ALL_ROWS, scaling })),
    signal,
  );

  const notices: string[] = [];
  const left = 1000 * budgetSeconds * SEARCH_SHARE - (performance.now() - started);
  const deadline = new AbortController();
  // A timer set further ahead than this would fire at once.
  const timer = setTimeout(() => deadline.abort(), Math.max(0, Math.min(left, 2 ** 31 - 1)));
  const shape = { columns: featureNames(rows.data).length, classes: new Set(rows.data.labels).size };
  try {
    await new Search(race, goal, shape, AbortSignal.any([deadline.signal, ...(signal ? [signal] : [])])).run(
      full.recipe,
    );
  } catch (error) {
    signal?.throwIfAborted();
    if (!deadline.signal.aborted) throw error;
    notices.push(
      `The time budget of ${formatSeconds(budgetSeconds)} ended the search after ${countOf(race.trials.length, "candidate")}, so another run may differ.`,
    );
  } finally {
    clearTimeout(timer);
  }
  if (race.skipped.size > 0) {
    notices.push(
      `Skipped ${countOf(race.skipped.size, "candidate")} as too slow. A time budget of several minutes tries more.`,
    );
  }
  return { race, full, notices };
}

function candidatesOf(trials: readonly Trial[]): AutoCandidate[] {
  const onFront = paretoFront(trials.map((trial) => ({ size: keptShare(trial), quality: -trial.loss })));
  return trials.map(({ pipeline, accuracy, loss, reduction, featureReduction, folds, dropped }, place) => ({
    pipeline,
    accuracy,
    loss,
    reduction,
    featureReduction,
    folds,
    dropped,
    pareto: onFront[place],
  }));
}
