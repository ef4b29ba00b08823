// What can be said about a comparison only once all its results are in.

import { featureNames } from "../data/dataset.ts";
import { reducesColumns, reducesRows } from "../evaluation/baselines.ts";
import type { ComparedDataset, CompareResult, Comparison, FeatureCurve, Verdict } from "../evaluation/comparison.ts";
import { gainOver, type MeasureName } from "../evaluation/measures.ts";
import { keptShare, paretoFront } from "../evaluation/pareto.ts";
import { type Criterion, scoreOverall, testResults } from "../evaluation/study.ts";
import { hiddenLoss, judge } from "../evaluation/verdict.ts";
import { changesOf, ruleOf } from "../pipeline/resolve.ts";
import type { ComparePlan, Contender, Ground } from "./compare-plan.ts";

/** What has come in for one data set. The lists keep the order of the plan, whatever order the work ended in. */
export interface Tally {
  ground: Ground;
  own: CompareResult[];
  full: CompareResult[];
  /** For each pipeline. */
  random: CompareResult[][];
  /** For each pipeline: its curve, or why it has none. */
  curves: (FeatureCurve | string | null)[];
}

export function conclude({ contenders, grounds, wanted, notices }: ComparePlan, tallies: Tally[]): Comparison {
  const byDataset = tallies.map(judgeResults);
  const rows = byDataset.flat();
  const tested = [...new Set([...grounds.map(({ measures }) => measures[0]), ...wanted])];
  const own = rows.filter(({ baseline }) => !baseline);
  const overall = grounds.length > 1 ? overallOf(own, contenders, tested[0]) : null;
  const results = [
    ...own.map((result) => ({ ...result, overall: overall?.get(result) ?? null })),
    ...rows.filter(({ baseline }) => baseline),
  ];
  const study = testResults(results, tested);
  const onDatasets = tallies.flatMap((tally, place) =>
    noticesOn(tally, byDataset[place]).map((notice) =>
      grounds.length > 1 ? `${tally.ground.name}: ${notice}` : notice,
    ),
  );
  return {
    results,
    tests: study.tests,
    ranking: study.ranking,
    curves: tallies.flatMap(curvesOf),
    datasets: grounds.map(describeGround),
    notices: [...notices, ...onDatasets, ...study.notices],
  };
}

/** A data set's results, with their verdicts and the front. */
function judgeResults({ ground, own, full, random }: Tally): CompareResult[] {
  const [main] = ground.measures;
  const judged = own.map((result, place) => ({
    ...result,
    verdicts: random[place].flatMap((baseline) => verdictOn(result, baseline, ground.measures) ?? []),
  }));
  const rows = [...judged, ...full, ...random.flat()];
  const points = rows.flatMap((row) => {
    const value = row.measures[main];
    if (row.error !== null || value === undefined) return [];
    return [{ row, size: keptShare(row), quality: gainOver(main, value, 0) }];
  });
  const onFront = paretoFront(points);
  const front = new Set<CompareResult>(points.filter((_, place) => onFront[place]).map(({ row }) => row));
  return rows.map((row) => ({ ...row, pareto: front.has(row) }));
}

function verdictOn(result: CompareResult, baseline: CompareResult, measures: MeasureName[]): Verdict | null {
  // Where nothing was removed, nothing was chosen.
  if (!baseline.drawn || (result.reduction === 0 && result.featureReduction === 0)) return null;
  const trials = baseline.folds.map((fold, place) => [result.folds[place].measures, fold.measures] as const);
  return judge(JSON.stringify(result.pipeline), baseline.drawn, measures, trials);
}

/** The thesis scores one kind of pipeline at a time, each by criteria of its own. The first kind present is taken. */
function overallOf(
  own: CompareResult[],
  contenders: Contender[],
  main: MeasureName,
): Map<CompareResult, number> | null {
  const shrinks = (step: { method: string }): boolean =>
    reducesColumns(step) || (reducesRows(step) && changesOf(step).rows !== "cleaned");
  const kinds: [(contender: Contender) => boolean, Criterion[]][] = [
    [({ steps }) => steps.some(shrinks), [main, "reduction", "buildDistances"]],
    [({ steps }) => steps.some(reducesRows), [main, "buildDistances"]],
    [({ steps }) => steps.some((step) => ruleOf(step) === "neighbors"), [main, "classifyDistances", "buildDistances"]],
  ];
  for (const [isOfKind, criteria] of kinds) {
    const pool = new Set(contenders.filter(isOfKind).map(({ text }) => text));
    if (pool.size > 1)
      return scoreOverall(
        own.filter(({ pipeline }) => pool.has(pipeline)),
        criteria,
      );
  }
  return null;
}

function curvesOf({ curves }: Tally): FeatureCurve[] {
  return curves.filter((curve) => curve !== null && typeof curve === "object");
}

function describeGround({ name, source, protocol, measures }: Ground): ComparedDataset {
  const features = featureNames(source).length;
  return { name, rows: source.rows, features, classes: [...source.classes], protocol, measures };
}

function noticesOn(tally: Tally, results: CompareResult[]): string[] {
  const own = results.filter(({ baseline }) => !baseline);
  const ofPipelines = own.flatMap(({ pipeline, notices, measures, reduction }) => {
    const full = tally.full.find(({ baselineFor }) => baselineFor.includes(pipeline));
    const all = [...(full && reduction ? hiddenLoss(measures, full.measures) : []), ...notices];
    return all.map((notice) => (own.length > 1 ? `${JSON.stringify(pipeline)}: ${notice}` : notice));
  });
  const unconvincing = [
    ...own.flatMap(({ verdicts }) => verdicts),
    ...curvesOf(tally).flatMap(({ verdict }) => verdict ?? []),
  ]
    .filter(({ against, outcome }) => against === "columns" && outcome !== "better")
    .map(({ statement }) => statement);
  const missingCurves = tally.curves.filter((curve) => typeof curve === "string");
  return [...new Set([...tally.ground.notices, ...ofPipelines, ...unconvincing, ...missingCurves])];
}
