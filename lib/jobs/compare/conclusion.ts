// What can be said about a comparison only once all its results are in.

import { featureNames } from "../../data/dataset.ts";
import { reducesColumns, reducesRows } from "../../evaluation/baselines.ts";
import type { ComparedDataset, CompareResult, Comparison } from "../../evaluation/comparison.ts";
import type { MeasureName } from "../../evaluation/measures.ts";
import { frontOf } from "../../evaluation/standing.ts";
import { type Criterion, scoreOverall, testResults } from "../../evaluation/study.ts";
import { verdictOf } from "../../evaluation/verdict.ts";
import { weighAgainstGuess, weighAgainstRandom } from "../../evaluation/weigh-results.ts";
import { withStrings } from "../../pipeline/notices.ts";
import { changesOf, ruleOf } from "../../pipeline/resolve.ts";
import { noticesOn } from "./notices.ts";
import type { ComparePlan, Contender, Ground } from "./plan.ts";
import { isFinished, type Row } from "./rows.ts";
import type { Tally } from "./tally.ts";

export function conclude({ contenders, grounds, wanted, noticed }: ComparePlan, tallies: Tally[]): Comparison {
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
      grounds.length > 1 ? { ...notice, dataset: tally.ground.name } : notice,
    ),
  );
  return {
    results,
    tests: study.tests,
    ranking: study.ranking,
    curves: tallies.flatMap(({ curves }) => curves.filter((curve) => curve !== null && "points" in curve)),
    datasets: grounds.map(describeGround),
    ...withStrings([...noticed, ...onDatasets, ...study.notices]),
  };
}

/** A data set's results, with their verdicts and the front. */
function judgeResults({ ground, own, full, random, judgements }: Tally): CompareResult[] {
  const setting = { ...ground, classes: ground.data.classes };
  function withVerdicts(row: Row, drawn: Row[] = []): CompareResult {
    if (!isFinished(row)) return row.result;
    const { pipeline, title, baseline, baselineFor, reduction, featureReduction } = row.result;
    const served = baseline ? baselineFor[0] : pipeline;
    const yardstick = full.filter(isFinished).find(({ result }) => result.baselineFor.includes(served));
    const guess = weighAgainstGuess(row, yardstick?.result, setting);
    // Where nothing was removed, nothing was chosen.
    const rivals = reduction === 0 && featureReduction === 0 ? [] : drawn.filter(isFinished);
    const findings = rivals.map((rival) =>
      weighAgainstRandom(rival.result.drawn ?? "rows", row, rival, guess, setting),
    );
    const subject = baseline ? title : JSON.stringify(pipeline);
    return {
      ...row.result,
      verdicts: [...findings, guess].flatMap((found) => (found ? verdictOf(subject, found) : [])),
    };
  }
  const rows = [
    ...own.map((row, place) => ({
      ...withVerdicts(row, random[place]),
      judged: judgements[place].map(({ judged }) => judged),
    })),
    ...[...full, ...random.flat()].map((row) => withVerdicts(row)),
  ];
  const front = frontOf(rows, ground.measures[0]);
  return rows.map((row) => ({ ...row, pareto: front.has(row) }));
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

function describeGround({ name, source, protocol, measures }: Ground): ComparedDataset {
  const features = featureNames(source).length;
  return { name, rows: source.rows, features, classes: [...source.classes], protocol, measures };
}
