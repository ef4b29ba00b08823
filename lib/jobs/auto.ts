import { UsageError } from "../base/errors.ts";
import { type Notice, setOption } from "../base/notice.ts";
import { countOf, formatSeconds } from "../base/wording.ts";
import { finish } from "../base/work.ts";
import { classCounts, featureNames } from "../data/dataset.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import { scoresAnswers } from "../evaluation/measures.ts";
import { summarizeFolds } from "../evaluation/summarize-folds.ts";
import type { Fit } from "../pipeline/fit.ts";
import { withStrings } from "../pipeline/notices.ts";
import { ruleOf } from "../pipeline/resolve.ts";
import { needsShuffling } from "../pipeline/sorted-repeats.ts";
import { InProcessExecutor } from "../tasks/executor.ts";
import { runAll } from "../tasks/run-all.ts";
import { assess, writtenNotice } from "./auto/assess.ts";
import { type Brief, type BriefOptions, readBrief } from "./auto/brief.ts";
import { candidatesOf } from "./auto/candidates.ts";
import { Confirmation } from "./auto/confirm.ts";
import { FoldRuns } from "./auto/fold-runs.ts";
import { Goal, type GoalOptions, type Trial } from "./auto/goal.ts";
import { setAside } from "./auto/holdout.ts";
import { ModelSearch } from "./auto/model-search.ts";
import { Race } from "./auto/race.ts";
import type { AutoCandidate, AutoScale, AutoSummary } from "./auto/summary.ts";
import { TrainingSearch } from "./auto/training-search.ts";
import { findYardstick } from "./auto/yardstick.ts";
import { fitAll, type ReduceResult, resultOf, summarizeFit } from "./reduce.ts";
import { type TieOptions, withoutTieColumns } from "./row-ties.ts";
import { type HostOptions, type RunOptions, seedOf } from "./run-options.ts";

export interface AutoOptions extends RunOptions, GoalOptions, BriefOptions, TieOptions {
  /** A time limit for the search. Without one it does a fixed amount of work, and a seed always gives the same answer. */
  budgetSeconds?: number;
  /** Receives all candidates so far after each new one, and what they are measured by. `pareto` marks the front. */
  onCandidates?: (candidates: AutoCandidate[], scale: AutoScale) => void;
}

export interface AutoResult extends AutoSummary, ReduceResult {}

export interface Found {
  summary: AutoSummary;
  /** The winner, fitted on all rows of `source`. */
  fit: Fit;
  /** The data as given, but that a group or time column is no feature. */
  source: LoadedDataset;
}

type Settings = AutoOptions & Required<HostOptions> & { seed: number };

/** In estimated seconds on one thread. */
const USUAL_ALLOWANCE = 100;
const USUAL_TRIALS = { model: 45, training: 18 };
/** The part of the progress, and of a time budget, that goes to the search. The rest is for the final fits. */
const SEARCH_SHARE = 0.9;

/** Finds the smallest set that loses at most `maxLoss` points, or the best one of size `keep`. */
export async function auto(data: LoadedDataset, options: AutoOptions & HostOptions = {}): Promise<AutoResult> {
  const { summary, fit, source } = await findPipeline(data, options);
  const result = resultOf(source, fit);
  return { ...result, ...summary, notices: [...new Set([...summary.notices, ...result.notices])] };
}

/** As `auto`, with the summary apart from the winner's fit on all rows. */
export async function findPipeline(data: LoadedDataset, options: AutoOptions & HostOptions = {}): Promise<Found> {
  const { executor = new InProcessExecutor(), budgetSeconds, signal, onProgress } = options;
  const seed = seedOf(options);
  const goal = new Goal(options, data.rows);
  if (budgetSeconds !== undefined && !(budgetSeconds > 0)) {
    throw new UsageError(`The time budget must be a number of seconds above 0, not ${budgetSeconds}.`);
  }
  const source = withoutTieColumns(data, options);
  const brief = readBrief(source, options);
  const { race, leader, noticed } = await search(source, brief, goal, { ...options, executor, seed });

  const confirmation = new Confirmation(source, race, { signal });
  const tries = await confirmation.from(leader, budgetSeconds === undefined);
  const tested = tries[tries.length - 1];
  const { pipeline } = tested.trial;
  const [fit, written] = (await runAll<Fit | number | undefined>(
    [
      (control) => fitAll(source, pipeline, { ...control, executor, seed }),
      async () => (brief.judge || tested.trial.recipe.model ? undefined : confirmation.asWritten(tested.trial)),
    ],
    { signal, onProgress: (fraction) => onProgress?.(SEARCH_SHARE + (1 - SEARCH_SHARE) * fraction) },
  )) as [Fit, number | undefined];

  const assessment = assess(race, tries, fit.output.rows);
  const { result, full } = tested;
  const { measure } = race.yardstick.scale;
  const summary: AutoSummary = {
    pipeline,
    goalMet: assessment.goalMet,
    accuracy: result.accuracy ?? Number.NaN,
    fullAccuracy: full.accuracy ?? Number.NaN,
    chanceAccuracy: result.guess.accuracy ?? Number.NaN,
    heldOutRows: result.folds[0].rowsTested,
    fullPipeline: race.full.pipeline,
    ...summarizeFit(source, fit),
    candidates: candidatesOf(race.trials, goal),
    purpose: brief.purpose,
    measure,
    score: tested.score,
    fullScore: full.measures[measure] ?? Number.NaN,
    guessScore: result.guess[measure] ?? null,
    loss: tested.loss,
    reason: assessment.reason,
    ...withStrings([
      ...source.noticed,
      ...fit.noticed,
      ...noticed,
      ...assessment.noticed,
      ...writtenNotice(race, tested, written),
    ]),
  };
  return { summary, fit, source };
}

async function search(
  source: LoadedDataset,
  brief: Brief,
  goal: Goal,
  settings: Settings,
): Promise<{ race: Race; leader: Trial; noticed: Notice[] }> {
  const { executor, seed, signal, budgetSeconds = Infinity, onProgress, onCandidates } = settings;
  const started = performance.now();
  const allowance = Math.max(USUAL_ALLOWANCE, 2 * (settings.budgetSeconds ?? 0));
  const rows = setAside(source, brief.purpose, settings, seed);
  const shape = {
    columns: featureNames(source).length,
    classes: classCounts(rows.data).filter((count) => count > 0).length,
  };
  const usual = shape.classes > 0 ? "accuracy" : "r2";
  const measures = brief.measures.some(scoresAnswers) ? brief.measures : ([...brief.measures, usual] as const);
  const runs = new FoldRuns(rows, measures, { executor, seed });
  const shuffled = !(brief.judge && ruleOf(brief.judge.step) === "model") && finish(needsShuffling(source));
  const canRank = new Set(rows.holdout.test.map((row) => source.labels[row])).size > 1;
  // Every loss is measured against it, so a time budget does not cut it short.
  const yardstick = await findYardstick(runs, brief, { usual, shuffled, allowance, canRank, signal });
  const noticed = [...brief.noticed, ...rows.noticed, ...(shuffled ? [SHUFFLED] : []), ...yardstick.noticed];

  const { measure, point } = yardstick.scale;
  const guess = summarizeFolds(yardstick.folds).guess[measure] ?? null;
  const onTrial = (): void => {
    const ofTime = (performance.now() - started) / (1000 * budgetSeconds);
    const ofTrials = race.trials.length / USUAL_TRIALS[brief.purpose];
    onProgress?.(SEARCH_SHARE * Math.min(1, Math.max(ofTrials, runs.spent / allowance, ofTime)));
    onCandidates?.(candidatesOf(race.trials, goal), { measure, full: race.full.score, guess, point });
  };
  const deadline = new AbortController();
  const ending = AbortSignal.any([deadline.signal, ...(signal ? [signal] : [])]);
  const race = new Race(runs, yardstick, goal, { allowance, signal: ending, onTrial });
  onTrial();

  const left = 1000 * budgetSeconds * SEARCH_SHARE - (performance.now() - started);
  // A timer set further ahead than this would fire at once.
  const timer = setTimeout(() => deadline.abort(), Math.max(0, Math.min(left, 2 ** 31 - 1)));
  let chosen: Trial | undefined;
  try {
    const training = brief.judge && new TrainingSearch(race, shape);
    await (training ?? new ModelSearch(race, shape)).run();
    if (training && race.leader) chosen = await training.orRandom(race.leader, noticed);
  } catch (error) {
    signal?.throwIfAborted();
    if (!deadline.signal.aborted) throw error;
    const text = `The time budget of ${formatSeconds(budgetSeconds)} ended the search after ${countOf(race.trials.length, "candidate")}, so another run may differ.`;
    noticed.push({ kind: "budget-spent", level: "warning", text });
  } finally {
    clearTimeout(timer);
  }
  if (race.skipped.size > 0) {
    const text = `Skipped ${countOf(race.skipped.size, "candidate")} as too slow.`;
    const remedy = setOption("To try more", "budgetSeconds", 3 * allowance);
    noticed.push({ kind: "candidates-skipped", level: "info", text, remedy });
  }
  return { race, leader: chosen ?? race.leader ?? race.full, noticed };
}

const SHUFFLED: Notice = {
  kind: "shuffled",
  level: "info",
  text: "The rows are sorted by class and repeat each other's values, so the search shuffles them before it asks neighbours.",
};
