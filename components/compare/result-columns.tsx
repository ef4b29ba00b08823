import type { ReactNode } from "react";
import { formatCount, formatSeconds } from "../../lib/base/wording.ts";
import type { CompareResult, MeanFigures } from "../../lib/evaluation/comparison.ts";
import { formatMeasure, gainOver, MEASURES, type MeasureName } from "../../lib/evaluation/measures.ts";
import { measureText } from "../results/outcome.ts";
import { formatDifference, formatPercent } from "../ui/format.ts";
import styles from "./compare.module.css";
import type { SortColumn } from "./sorting.tsx";

export interface ResultColumn extends SortColumn<CompareResult> {
  cell(result: CompareResult): ReactNode;
}

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** The figures of one data set's results. The first of `measures` is the main one. */
export function resultColumns(results: readonly CompareResult[], measures: readonly MeasureName[]): ResultColumn[] {
  const [main, ...others] = measures;
  const dropsColumns = results.some(({ featureReduction }) => featureReduction);
  const distances = (count: number): ReactNode => <span title={formatCount(count)}>{compact.format(count)}</span>;
  return [
    measureColumn(main, true),
    ...(results.some(({ baseline }) => baseline) ? baselineColumns(results, main) : []),
    ...others.map((name) => measureColumn(name, false)),
    figureColumn("Rows kept", "rowsOut", formatCount),
    { ...figureColumn("Row reduction", "reduction", (share) => formatPercent(share, 1)), largestFirst: true },
    ...(dropsColumns
      ? [
          {
            ...figureColumn("Column reduction", "featureReduction", (share) => formatPercent(share, 1)),
            largestFirst: true,
          },
        ]
      : []),
    figureColumn("Building distances", "buildDistances", distances),
    figureColumn("Classifying distances", "classifyDistances", distances),
    figureColumn("Time", "seconds", formatSeconds),
  ];
}

function figureColumn(title: string, name: keyof MeanFigures, show: (value: number) => ReactNode): ResultColumn {
  return { title, value: (result) => result[name], cell: (result) => show(result[name] ?? 0) };
}

function measureColumn(name: MeasureName, withSpread: boolean): ResultColumn {
  return {
    title: MEASURES[name].title,
    hint: withSpread ? "The mean and the standard deviation over the folds" : undefined,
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
      hint: "The gain over the same scaling and classifier without reduction",
      largestFirst: true,
      value: overAll,
      cell(result) {
        const gain = overAll(result);
        return gain !== null && formatDifference(gain, decimals);
      },
    },
    {
      title: "Against random",
      hint: "Level means within two standard errors of as many random rows or columns",
      largestFirst: true,
      value: ({ verdicts }) => verdicts[0]?.gain,
      cell: ({ verdicts }) =>
        verdicts.map(({ against, outcome, statement }) => (
          <span key={against} title={statement} className={styles.verdict} data-outcome={outcome}>
            {verdicts.length > 1 && `${against} `}
            {outcome}
          </span>
        )),
    },
  ];
}
