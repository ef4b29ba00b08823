// Turns the results of a comparison into its statistical tests.

import { indexOfLargest } from "../base/indices.ts";
import type { Notice } from "../base/notice.ts";
import { mean } from "../base/summaries.ts";
import { listNames } from "../base/wording.ts";
import type { CompareResult, Comparison, FinishedResult, StatisticalTest } from "./comparison.ts";
import { gainOver, type MeasureName } from "./measures.ts";
import { keptShare } from "./pareto.ts";
import { friedman } from "./statistics/friedman.ts";
import { overallScores } from "./statistics/overall-score.ts";
import { correctedT, countOutcomes, differencesOf, wilcoxon } from "./statistics/paired.ts";

const COSTS = ["buildDistances", "classifyDistances"] as const;
export type Criterion = MeasureName | (typeof COSTS)[number] | "reduction" | "overall";

/** With more pipelines than this, only the best is tested against the others. */
const MOST_FOR_ALL_PAIRS = 12;

type Findings = Pick<Comparison, "tests" | "ranking"> & { notices: Notice[] };

const remark = (kind: string, text: string): Notice => ({ kind, level: "info", text });

/** Signed so that higher is better. */
function scoreOf(result: FinishedResult, criterion: Criterion): number | undefined {
  if (criterion === "buildDistances" || criterion === "classifyDistances") return -result[criterion];
  if (criterion === "reduction") return -keptShare(result);
  if (criterion === "overall") return result.overall ?? undefined;
  const value = result.measures[criterion];
  return value === undefined ? undefined : gainOver(criterion, value, 0);
}

/** The overall score of each result of `pool` that has all the criteria. */
export function scoreOverall(
  pool: readonly CompareResult[],
  criteria: readonly Criterion[],
): Map<CompareResult, number> {
  const runs = pool.flatMap((result) => {
    const scores = result.error === null ? criteria.flatMap((criterion) => scoreOf(result, criterion) ?? []) : [];
    return scores.length === criteria.length ? [{ result, scores }] : [];
  });
  const overall = overallScores(runs.map(({ scores }) => scores));
  return new Map(runs.map(({ result }, place) => [result, overall[place]]));
}

/** The finished pipelines and all-rows baselines, by pipeline and then by data set. */
class Scoreboard {
  private readonly rows = new Map<string, Map<string, FinishedResult>>();
  /** The user's pipelines. */
  readonly own: string[];
  private readonly yardsticks: [string, string][];

  constructor(results: readonly CompareResult[]) {
    const finished = results.filter((result) => result.error === null).filter(({ baseline }) => baseline !== "random");
    for (const result of finished.toReversed()) {
      this.rows.set(result.pipeline, (this.rows.get(result.pipeline) ?? new Map()).set(result.dataset, result));
    }
    this.own = [...new Set(finished.filter(({ baseline }) => !baseline).map(({ pipeline }) => pipeline))];
    this.yardsticks = finished.flatMap(({ pipeline, baselineFor }) =>
      baselineFor.map((own): [string, string] => [own, pipeline]),
    );
  }

  result(pipeline: string, dataset: string): FinishedResult | undefined {
    return this.rows.get(pipeline)?.get(dataset);
  }

  score(pipeline: string, dataset: string, criterion: Criterion): number | undefined {
    const result = this.result(pipeline, dataset);
    return result && scoreOf(result, criterion);
  }

  /** The pairs among the user's pipelines, and then, if wanted, each with its all-rows baseline. */
  pairs(best: string, withBaselines: boolean): [string, string][] {
    const { own } = this;
    const among = own.flatMap((first, place): [string, string][] => {
      if (own.length > MOST_FOR_ALL_PAIRS) return [[best, first]];
      return own.slice(place + 1).map((second) => [first, second]);
    });
    const seen = new Set<string>();
    return [...among, ...(withBaselines ? this.yardsticks : [])].filter((pair) => {
      const key = JSON.stringify(pair.toSorted());
      return pair[0] !== pair[1] && !seen.has(key) && seen.add(key);
    });
  }
}

/** `measures` are those to test, the main one first. */
export function testResults(results: readonly CompareResult[], measures: readonly MeasureName[]): Findings {
  const board = new Scoreboard(results);
  const datasets = [...new Set(results.map(({ dataset }) => dataset))];
  const meanScores = board.own.map((pipeline) =>
    mean(datasets.map((dataset) => board.score(pipeline, dataset, measures[0]) ?? -Infinity)),
  );
  const best = board.own[indexOfLargest(meanScores)];
  const notices =
    board.own.length > MOST_FOR_ALL_PAIRS
      ? [
          remark(
            "pairs-left-out",
            `With over ${MOST_FOR_ALL_PAIRS} pipelines, pairs are tested only with the best, ${JSON.stringify(best)}.`,
          ),
        ]
      : [];
  if (datasets.length === 1) {
    const tests = measures.flatMap((measure) =>
      board.pairs(best, true).flatMap((pair) => testFolds(board, datasets[0], pair, measure)),
    );
    return { tests, ranking: null, notices: tests.length > 0 ? notices : [] };
  }
  const paired = ([...measures, "reduction", ...COSTS, "overall"] as const).flatMap((criterion, place) =>
    board.pairs(best, place < measures.length).flatMap((pair) => testDatasets(board, datasets, pair, criterion)),
  );
  const ranked = rankPipelines(board, datasets, measures[0]);
  return { ...ranked, tests: [...paired, ...ranked.tests], notices: [...notices, ...ranked.notices] };
}

/** The differences where both sides have a value. */
function pairedDifferences(pairs: (number | undefined)[][]): number[] {
  const both = pairs.filter((pair): pair is number[] => !pair.includes(undefined));
  return differencesOf(
    both.map(([first]) => first),
    both.map(([, second]) => second),
  );
}

function testFolds(board: Scoreboard, dataset: string, pipelines: string[], measure: MeasureName): StatisticalTest[] {
  const [first, second] = pipelines.map((pipeline) => board.result(pipeline, dataset)?.folds);
  if (!first || !second) return [];
  const values = first.map((fold, place) => [fold.measures[measure], second[place].measures[measure]]);
  const gains = pairedDifferences(values).map((difference) => gainOver(measure, difference, 0));
  if (gains.length < 2) return [];
  const testToTrain = mean(first.map(({ rowsTested }) => rowsTested)) / mean(first.map(({ rowsIn }) => rowsIn));
  const { statistic, p } = correctedT(gains, testToTrain);
  const finite = Number.isFinite(statistic) ? statistic : null;
  return [{ test: "corrected-t", measure, pipelines, statistic: finite, p, ...countOutcomes(gains) }];
}

function testDatasets(
  board: Scoreboard,
  datasets: string[],
  pipelines: string[],
  measure: Criterion,
): StatisticalTest[] {
  const gains = pairedDifferences(
    datasets.map((dataset) => pipelines.map((pipeline) => board.score(pipeline, dataset, measure))),
  );
  if (gains.length < 2) return [];
  const outcomes = countOutcomes(gains);
  return [
    { test: "wilcoxon", measure, pipelines, ...wilcoxon(gains, "exact"), ...outcomes },
    { test: "wilcoxon-normal", measure, pipelines, ...wilcoxon(gains, "normal"), ...outcomes },
  ];
}

function rankPipelines(board: Scoreboard, all: string[], measure: MeasureName): Findings {
  const has = (pipeline: string, dataset: string): boolean => board.score(pipeline, dataset, measure) !== undefined;
  const datasets = all.filter((dataset) => board.own.some((pipeline) => has(pipeline, dataset)));
  const pipelines = board.own.filter((pipeline) => datasets.every((dataset) => has(pipeline, dataset)));
  if (datasets.length < 2 || board.own.length < 3) return { tests: [], ranking: null, notices: [] };
  const partial = board.own.filter((pipeline) => !pipelines.includes(pipeline));
  const notices =
    partial.length > 0
      ? [remark("ranks-left-out", `The ranks leave out what failed on some data set: ${listNames(partial)}.`)]
      : [];
  if (pipelines.length < 3) return { tests: [], ranking: null, notices };

  const scores = datasets.map((dataset) =>
    pipelines.flatMap((pipeline) => board.score(pipeline, dataset, measure) ?? []),
  );
  const { statistic, p, meanRanks, order, pairs, groups } = friedman(scores);
  const named = (places: number[]): string[] => places.map((place) => pipelines[place]);
  const posthoc = pairs
    .filter(({ pair }) => pipelines.length <= MOST_FOR_ALL_PAIRS || pair[0] === order[0])
    .map(({ pair, ...found }): StatisticalTest => ({ test: "holm", measure, pipelines: named(pair), ...found }));
  const ranks = order.map((place) => ({ pipeline: pipelines[place], meanRank: meanRanks[place] }));
  return {
    tests: [{ test: "friedman", measure, pipelines, statistic, p }, ...posthoc],
    ranking: { measure, ranks, groups: groups.map(named), datasets: datasets.length },
    notices,
  };
}
