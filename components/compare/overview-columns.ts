import { mean } from "../../lib/base/summaries.ts";
import type { CompareResult } from "../../lib/evaluation/comparison.ts";
import { formatMeasure, MEASURES, type MeasureName } from "../../lib/evaluation/measures.ts";
import { guessVerdict } from "../../lib/evaluation/standing.ts";
import type { Standings } from "../../workers/api/comparisons.ts";
import { MEANINGS, measurePhrase, measureTitle } from "../results/measure-words.ts";

/** A pipeline, or an all-rows baseline, with its result on each data set. */
export interface Line {
  title: string;
  isBaseline: boolean;
  results: (CompareResult | undefined)[];
}

export interface Column {
  title: string;
  /** The measure, where the title does not name it. */
  unit?: string;
  hint?: string;
  largestFirst: boolean;
  value(line: Line): number | undefined;
  show(value: number): string;
  /** Stands beside the value, or in the place of a missing one. */
  remark?(line: Line): string | undefined;
  /** Whether the line can be the best here. */
  isWorthy(line: Line): boolean;
}

export function linesOf({ results, datasets, pipelines }: Standings): Line[] {
  const lineOf = (title: string, isBaseline: boolean): Line => ({
    title,
    isBaseline,
    results: datasets.map(({ name, error }) =>
      error ? undefined : results.find((result) => result.dataset === name && result.title === title),
    ),
  });
  const baselines = new Set(results.filter(({ baseline }) => baseline === "full").map(({ title }) => title));
  return [...[...baselines].map((title) => lineOf(title, true)), ...pipelines.map((title) => lineOf(title, false))];
}

/** The summaries that some line has, and then each data set. No column holds more than one measure. */
export function columnsOf({ datasets, ranking }: Standings, lines: readonly Line[]): Column[] {
  const places = datasets.map((_, place) => place);

  /** Over the sets on which some pipeline has the figure. A line that lacks one of those says so, and cannot lead. */
  function meanOver(among: number[], read: (result: CompareResult) => number | null | undefined) {
    const figuresOf = ({ results }: Line, at: number[]): number[] =>
      at.flatMap((place) => (results[place] && read(results[place])) ?? []);
    const counted = among.filter((at) => lines.some((line) => !line.isBaseline && figuresOf(line, [at]).length > 0));
    const countOf = (line: Line): number => figuresOf(line, counted).length;
    return {
      value: (line: Line) => (countOf(line) > 0 ? mean(figuresOf(line, counted)) : undefined),
      remark: (line: Line) =>
        countOf(line) > 0 && countOf(line) < counted.length ? `${countOf(line)} of ${counted.length} sets` : undefined,
      isWorthy: (line: Line) => countOf(line) === counted.length && line.results.some(isOfUse),
    } satisfies Partial<Column>;
  }

  const judgedBy = (name: MeasureName): number[] =>
    places.filter((place) => !datasets[place].error && datasets[place].measures[0] === name);
  const shared = [...new Set(datasets.map(({ measures }) => measures[0]))].filter((name) => judgedBy(name).length > 1);
  const summaries: Column[] = [
    ...shared.map((name) => ({
      title: "Mean",
      ...measuredBy(name),
      ...meanOver(judgedBy(name), ({ measures }) => measures[name]),
    })),
    {
      title: "Rows removed, %",
      largestFirst: true,
      show: (value) => value.toFixed(1),
      ...meanOver(places, ({ reduction }) => reduction),
    },
    {
      title: "Mean rank",
      hint: ranking
        ? `By ${measurePhrase(ranking.measure as MeasureName)}, over ${ranking.datasets} data sets. 1 is the best.`
        : "",
      largestFirst: false,
      value: ({ title }) => ranking?.ranks.find(({ pipeline }) => pipeline === title)?.meanRank,
      show: (value) => value.toFixed(2),
      isWorthy: ({ results }) => results.some(isOfUse),
    },
    {
      title: "Overall score",
      hint: "Ougiaroglou's score: the mean of quality, reduction and building cost, each stretched to run from 0 to 1.",
      largestFirst: true,
      show: (value) => value.toFixed(3),
      ...meanOver(places, ({ overall }) => overall),
    },
  ];
  return [
    ...summaries.filter(({ value }) => lines.some((line) => value(line) !== undefined)),
    ...datasets.map(
      ({ name, error, measures: [measure] }, place): Column => ({
        title: name,
        ...measuredBy(measure),
        ...(error && { unit: undefined, hint: undefined }),
        value: ({ results }) => results[place]?.measures[measure],
        remark: ({ results }) => (error || results[place]?.error ? "failed" : undefined),
        isWorthy: ({ results }) => isOfUse(results[place]),
      }),
    ),
  ];
}

/** Why cells say "failed": each reason once, with the pipelines that it befell unless those are all. */
export function failuresOf({ datasets, results, pipelines }: Standings): { where: string; reason: string }[] {
  return datasets.flatMap(({ name, error }) => {
    if (error) return { where: name, reason: error };
    const failed = results.filter((result) => result.dataset === name && !result.baseline);
    return [...new Set(failed.flatMap((result) => result.error ?? []))].map((reason) => {
      const befallen = failed.filter((result) => result.error === reason).map(({ pipeline }) => pipeline);
      return { where: befallen.length < pipelines.length ? `${befallen.join(", ")} on ${name}` : name, reason };
    });
  });
}

function measuredBy(name: MeasureName): Pick<Column, "unit" | "hint" | "largestFirst" | "show"> {
  return {
    unit: measureTitle(name) + (MEASURES[name].percent ? ", %" : ""),
    hint: MEANINGS[name],
    largestFirst: MEASURES[name].better === "higher",
    show: (value) => formatMeasure(name, value),
  };
}

function isOfUse(result: CompareResult | undefined): boolean {
  return result !== undefined && (guessVerdict(result)?.outcome ?? "better") === "better";
}
