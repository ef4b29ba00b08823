// The parts of a comparison as tables, for `formatTable` or a terminal. A column with nothing to show is left out.
import { formatCount } from "../../base/wording.ts";
import type { CompareResult, FeatureCurve, Judged, StatisticalTest } from "../comparison.ts";
import { formatMeasure, MEASURES, type MeasureName, type Measures } from "../measures.ts";
import { guessVerdict } from "../standing.ts";
import type { Cell, TextTable } from "./format-table.ts";

interface Column<Row> {
  title: string;
  numeric: boolean;
  cell(row: Row): Cell;
}

export const TEST_TITLES: Record<StatisticalTest["test"], string> = {
  "corrected-t": "Corrected resampled t-test",
  wilcoxon: "Wilcoxon (exact)",
  "wilcoxon-normal": "Wilcoxon (normal approximation)",
  friedman: "Friedman",
  holm: "Ranks with Holm's correction",
};

export function formatP(p: number): string {
  return p < 0.001 && p > 0 ? p.toExponential(1) : p.toFixed(3);
}

export function resultsTable(results: readonly CompareResult[]): TextTable {
  const main = results.flatMap((result) => guessVerdict(result)?.measure ?? []).at(0);
  const names = [...new Set(results.flatMap(({ measures }) => measureNames(measures)))];
  const dropsColumns = results.some(({ featureReduction }) => featureReduction);
  const measured = names.flatMap((name, place) => [
    measure<CompareResult>(name, titleOf(name), (row) => row.measures),
    ...(place === 0 ? [measure<CompareResult>(name, "SD", (row) => (row.folds.length > 1 ? row.spread : {}))] : []),
  ]);
  return tableOf(results, [
    words("Data set", (row) => row.dataset),
    words("Pipeline", (row) => row.title),
    ...measured,
    figure("Rows kept", (row) => row.rowsOut, formatCount),
    figure("Reduction %", (row) => row.reduction, fixed(2)),
    figure("Columns kept", (row) => (dropsColumns ? row.featuresOut : null), formatCount),
    figure("Column reduction %", (row) => (dropsColumns ? row.featureReduction : null), fixed(2)),
    figure("Building distances", (row) => row.buildDistances, formatCount),
    figure("Classifying distances", (row) => row.classifyDistances, formatCount),
    figure("Seconds", (row) => row.seconds, fixed(3)),
    figure("Overall", (row) => row.overall, fixed(3)),
    words("Pareto front", (row) => (row.pareto ? "yes" : null)),
    words("Error", (row) => row.error),
    ...(main
      ? [
          measure<CompareResult>(main, "Guessing", (row) => row.guess),
          measure<CompareResult>(main, "Without copies", (row) => row.copies?.measures ?? {}),
        ]
      : []),
    ...judgeColumns(results.flatMap(({ judged }) => judged)),
  ]);
}

/** Data sets with classes and with targets are judged by different measures, which get columns of their own. */
function judgeColumns(all: readonly Judged[]): Column<CompareResult>[] {
  const kinds = new Map(all.map((entry) => [`${entry.model} ${entry.measure}`, entry]));
  const isMixed = all.some(({ measure }) => measure !== all[0].measure);
  return [...kinds.values()].flatMap(({ model, measure: name }) => {
    const judge = isMixed ? `${model}, ${titleOf(name)}` : model;
    const titles = { score: judge, full: `${judge}, all rows`, random: `${judge}, random rows` };
    return (["score", "full", "random"] as const).map((key) => ({
      title: titles[key],
      numeric: true,
      cell({ judged }: CompareResult) {
        const entry = judged.find((one) => one.model === model && one.measure === name);
        return entry ? judgedCell(entry, key) : null;
      },
    }));
  });
}

function judgedCell({ measure: name, ...figures }: Judged, key: "score" | "full" | "random" | "guess"): Cell {
  const value = figures[key];
  return value === null ? null : { value, text: formatMeasure(name, value) };
}

/** A line for each pipeline and judge, of one data set. */
export function judgesTable(results: readonly CompareResult[]): TextTable {
  const rows = results.flatMap(({ title, judged }) => judged.map((entry) => ({ title, ...entry })));
  const titles = { score: "Reduced set", full: "All rows", random: "Random rows", guess: "Guessing" };
  return tableOf(rows, [
    words("Pipeline", (row) => row.title),
    words("Judge", (row) => row.model),
    ...(["score", "full", "random", "guess"] as const).map((key) => ({
      title: titles[key],
      numeric: true,
      cell: (row: Judged) => judgedCell(row, key),
    })),
    words("Against random", (row) => row.verdict?.outcome ?? null),
  ]);
}

export function testsTable(tests: readonly StatisticalTest[]): TextTable {
  return tableOf(tests, [
    words("Test", (row) => TEST_TITLES[row.test]),
    words("Measure", (row) => row.measure),
    words("Pipeline", ({ test, pipelines }) => (test === "friedman" ? `all ${pipelines.length}` : pipelines[0])),
    words("Against", ({ test, pipelines }) => (test === "friedman" ? null : pipelines[1])),
    figure("Wins", (row) => row.wins, formatCount),
    figure("Losses", (row) => row.losses, formatCount),
    figure("Ties", (row) => row.ties, formatCount),
    figure("Statistic", (row) => row.statistic, fixed(3)),
    figure("p", (row) => row.p, formatP),
  ]);
}

/** The last row is for all columns. */
export function curveTable({ points, allColumns }: FeatureCurve, names = measureNames(allColumns.measures)): TextTable {
  type Row = { columns: number; measures: Measures; random: Measures };
  return tableOf<Row>(
    [...points, { ...allColumns, random: {} }],
    [
      figure("Columns", (row) => row.columns, formatCount),
      ...names.flatMap((name) => [
        measure<Row>(name, titleOf(name), (row) => row.measures),
        measure<Row>(name, `${titleOf(name)}, random columns`, (row) => row.random),
      ]),
    ],
  );
}

function tableOf<Row>(rows: readonly Row[], all: Column<Row>[]): TextTable {
  const columns = all.filter(({ cell }) => rows.length === 0 || rows.some((row) => cell(row) !== null));
  return {
    columns: columns.map(({ title, numeric }) => ({ title, numeric })),
    rows: rows.map((row) => columns.map(({ cell }) => cell(row))),
  };
}

function words<Row>(title: string, cell: (row: Row) => string | null): Column<Row> {
  return { title, numeric: false, cell };
}

function figure<Row>(
  title: string,
  read: (row: Row) => number | null | undefined,
  show: (value: number) => string,
): Column<Row> {
  const cell = (row: Row): Cell => {
    const value = read(row) ?? null;
    return value === null ? null : { value, text: show(value) };
  };
  return { title, numeric: true, cell };
}

function measure<Row>(name: MeasureName, title: string, read: (row: Row) => Measures): Column<Row> {
  return figure(
    title,
    (row) => read(row)[name],
    (value) => formatMeasure(name, value),
  );
}

function fixed(decimals: number): (value: number) => string {
  return (value) => value.toFixed(decimals);
}

function titleOf(name: MeasureName): string {
  return `${MEASURES[name].title}${MEASURES[name].percent ? " %" : ""}`;
}

function measureNames(measures: Measures): MeasureName[] {
  return Object.keys(measures) as MeasureName[];
}
