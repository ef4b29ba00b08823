import type { ReactNode } from "react";
import { formatCount, formatSeconds } from "../../lib/base/wording.ts";
import type { CompareResult, MeanFigures, Verdict } from "../../lib/evaluation/comparison.ts";
import { formatMeasure, gainOver, MEASURES, type MeasureName } from "../../lib/evaluation/measures.ts";
import { guessVerdict } from "../../lib/evaluation/standing.ts";
import { COST_TERMS, MEANINGS, measureTitle } from "../results/measure-words.ts";
import { measureText } from "../results/scorecard.ts";
import { VerdictBadge } from "../results/verdict-badge.tsx";
import { formatDifference, formatPercent } from "../ui/format.ts";
import styles from "./compare.module.css";
import type { SortColumn } from "./sorting.tsx";

export interface ResultColumn extends SortColumn<CompareResult> {
  cell(result: CompareResult): ReactNode;
}

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

const GUESS_COLUMN: ResultColumn = {
  title: "Against guessing",
  hint: "Against always answering the commonest class, or the mean. A result that gives up a class is never better.",
  largestFirst: true,
  value: (result) => guessVerdict(result)?.gain,
  cell(result) {
    const verdict = guessVerdict(result);
    return verdict && <VerdictBadge verdict={verdict} />;
  },
};

/** The figures of one data set's results. The first of `measures` is the main one. */
export function resultColumns(results: readonly CompareResult[], measures: readonly MeasureName[]): ResultColumn[] {
  const [main, ...others] = measures;
  const dropsColumns = results.some(({ featureReduction }) => featureReduction);
  const distances = (count: number): ReactNode => <span title={formatCount(count)}>{compact.format(count)}</span>;
  return [
    measureColumn(main, true),
    ...(results.some(({ baseline }) => baseline) ? baselineColumns(results, main) : []),
    ...(results.some(guessVerdict) ? [GUESS_COLUMN] : []),
    ...(results.some(({ copies }) => copies?.measures[main] !== undefined) ? [copiesColumn(main)] : []),
    ...others.map((name) => measureColumn(name, false)),
    figureColumn("Rows kept", "rowsOut", formatCount),
    { ...figureColumn("Rows removed", "reduction", (share) => formatPercent(share, 1)), largestFirst: true },
    ...(dropsColumns
      ? [
          {
            ...figureColumn("Columns removed", "featureReduction", (share) => formatPercent(share, 1)),
            largestFirst: true,
          },
        ]
      : []),
    ...(["buildDistances", "classifyDistances"] as const).map((name) => ({
      ...figureColumn(COST_TERMS[name].title, name, distances),
      hint: COST_TERMS[name].hint,
    })),
    figureColumn("Time", "seconds", formatSeconds),
  ];
}

function figureColumn(title: string, name: keyof MeanFigures, show: (value: number) => ReactNode): ResultColumn {
  return { title, value: (result) => result[name], cell: (result) => show(result[name] ?? 0) };
}

function measureColumn(name: MeasureName, withSpread: boolean): ResultColumn {
  return {
    title: measureTitle(name),
    hint: MEANINGS[name] + (withSpread ? " After ± comes its standard deviation over the folds." : ""),
    largestFirst: MEASURES[name].better === "higher",
    value: ({ measures }) => measures[name],
    cell: ({ measures, spread }) => (
      <>
        {measureText(name, measures[name])}
        {withSpread && <span className={styles.spread}> ± {formatMeasure(name, spread[name] ?? 0)}</span>}
      </>
    ),
  };
}

function copiesColumn(name: MeasureName): ResultColumn {
  return {
    title: "Without copies",
    hint: "Where no test row has a copy in training.",
    largestFirst: MEASURES[name].better === "higher",
    value: ({ copies }) => copies?.measures[name],
    cell: ({ copies }) => measureText(name, copies?.measures[name]),
  };
}

function randomVerdicts({ verdicts }: CompareResult): Verdict[] {
  return verdicts.filter(({ against }) => against !== "guess");
}

function baselineColumns(results: readonly CompareResult[], main: MeasureName): ResultColumn[] {
  const decimals = MEASURES[main].percent ? 2 : 3;
  const overAll = ({ baseline, pipeline, measures }: CompareResult): number | null => {
    const full = results.find((other) => other.baseline === "full" && other.baselineFor.includes(pipeline));
    const [own, all] = [measures[main], full?.measures[main]];
    return baseline || own === undefined || all === undefined ? null : gainOver(main, own, all);
  };
  return [
    {
      title: "Against all\u00a0rows",
      hint: "The gain over the same scaling and classifier without reduction.",
      largestFirst: true,
      value: overAll,
      cell(result) {
        const gain = overAll(result);
        return gain !== null && formatDifference(gain, decimals);
      },
    },
    {
      title: "Against random",
      hint: "Against as many random rows or columns. Level means that the gap may be luck, or is of no use.",
      largestFirst: true,
      value: (result) => randomVerdicts(result)[0]?.gain,
      cell: (result) =>
        randomVerdicts(result).map((verdict, _, all) => (
          <VerdictBadge key={verdict.against} verdict={verdict} named={all.length > 1} />
        )),
    },
  ];
}
