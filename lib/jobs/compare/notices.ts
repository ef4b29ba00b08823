// What the user should know about the results on one data set.

import { type Notice, type Remedy, setOption } from "../../base/notice.ts";
import { sum } from "../../base/summaries.ts";
import { countOf, formatCount } from "../../base/wording.ts";
import type { CompareResult, Verdict } from "../../evaluation/comparison.ts";
import { formatMeasure, measureInWords, scoresAnswers } from "../../evaluation/measures.ts";
import { hiddenLoss } from "../../evaluation/small-classes.ts";
import { deservesPraise } from "../../evaluation/standing.ts";
import { findMethod } from "../../methods/registry.ts";
import { type PlacedNotice, wordPlaced } from "../../pipeline/notices.ts";
import { parsePipeline } from "../../pipeline/text.ts";
import { COPIES } from "../row-ties.ts";
import type { Ground } from "./plan.ts";
import type { Tally } from "./tally.ts";

const MOST_QUOTED = 4;
/** Where the largest class has this many points more than an even share, accuracy says little. */
const LOPSIDED = 15;

export function noticesOn({ ground, full, judgements, curves }: Tally, results: CompareResult[]): PlacedNotice[] {
  const own = results.filter(({ baseline }) => !baseline);
  const ofPipelines = own.flatMap(({ pipeline, noticed, measures, reduction }, place) => {
    const yardstick = full.find(({ result }) => result.baselineFor.includes(pipeline))?.result;
    const all = [
      ...(yardstick && reduction ? hiddenLoss(measures, yardstick.measures, rareClassRemedy(pipeline)) : []),
      ...noticed,
      ...judgements[place].flatMap((judgement) => judgement.noticed),
    ];
    return own.length > 1 ? all.map((notice) => ({ ...notice, pipeline })) : all;
  });
  const ofCurves = curves.flatMap((curve) =>
    curve && "points" in curve ? unconvincing(curve.verdict) : (curve ?? []),
  );
  const all = [
    ...ground.noticed,
    ...copiesNotice(ground, own),
    ...ofPipelines,
    ...own.flatMap(({ verdicts }) => verdicts.flatMap(unconvincing)),
    ...ofCurves,
    ...lopsidedNotice(ground, results),
  ];
  return [...new Map(all.map((notice) => [wordPlaced(notice), notice])).values()];
}

function unconvincing(verdict: Verdict | null): Notice[] {
  if (verdict?.against !== "columns" || verdict.outcome === "better") return [];
  return [{ kind: "unconvincing-columns", level: "warning", text: verdict.statement }];
}

function copiesNotice({ measures, repeats, leaks, canRegroup }: Ground, own: CompareResult[]): Notice[] {
  const measure = measures.find(scoresAnswers);
  const finished = own.filter(({ copies }) => copies);
  if (!measure || finished.length === 0) return [];
  const [{ copies, folds }] = finished;
  const tested = sum(folds.map(({ rowsTested }) => rowsTested)) / repeats;
  const copied = Math.ceil((copies?.rows ?? 0) / repeats);
  const scores = finished.slice(0, MOST_QUOTED).flatMap(({ pipeline, copies: ofOwn }) => {
    const value = ofOwn?.measures[measure];
    if (value === undefined) return [];
    return formatMeasure(measure, value) + (own.length > 1 ? ` for ${JSON.stringify(pipeline)}` : "");
  });
  const without = copies?.refitted
    ? "With those copies taken out of training"
    : `On the other ${formatCount(tested - copied)}`;
  const text = [
    `${formatCount(copied)} of the ${countOf(tested, "test row")} ${copied === 1 ? "has" : "have"} a copy in training`,
    leaks
      ? ", which can flatter the score."
      : scores.length > 0
        ? "."
        : ", as is natural where columns take few values.",
    scores.length > 0 ? ` ${without}, ${measureInWords(measure)} is ${scores.join(", ")}.` : "",
  ].join("");
  const remedy = leaks && canRegroup && { remedy: setOption("To keep copies in one fold", "group", COPIES) };
  return [{ kind: "copies", level: leaks ? "warning" : "info", text, figures: { copied, tested }, ...remedy }];
}

function lopsidedNotice({ measures: [main], data }: Ground, results: CompareResult[]): Notice[] {
  const finished = results.filter(({ error }) => error === null);
  const guess = finished[0]?.guess.accuracy ?? 0;
  if (main !== "accuracy" || guess < 100 / data.classes.length + LOPSIDED) return [];
  if (finished.some((result) => deservesPraise(result, main))) return [];
  return [
    {
      kind: "lopsided-classes",
      level: "warning",
      text: `Always answering the largest class gets ${guess.toFixed(2)}%, and no result here is of more use than that.`,
      figures: { guess },
      remedy: setOption("To see whether the smaller classes can be told at all", "measures", ["auc"]),
    },
  ];
}

/** A whole class, put back beside a few rows that were tuned or chosen together, would swamp them. */
function rareClassRemedy(pipeline: string): Remedy {
  const isTuned = parsePipeline(pipeline).steps.some((step) => {
    const method = findMethod(step.method);
    if (method.family === "classifier" || !("keep" in method.params.shape)) return false;
    return method.changes.rows === "made" || method.meantFor !== undefined;
  });
  return isTuned
    ? { aim: "To allow more rows", action: "set-param", param: "keep" }
    : { aim: "To keep their rows", action: "set-param", param: "spareBelow" };
}
