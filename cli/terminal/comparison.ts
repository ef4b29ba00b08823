import { formatCount, formatSeconds } from "../../lib/base/wording.ts";
import type {
  ComparedDataset,
  CompareResult,
  Comparison,
  FeatureCurve,
  StatisticalTest,
} from "../../lib/evaluation/comparison.ts";
import { formatMeasure, MEASURES, type MeasureName, type Measures } from "../../lib/evaluation/measures.ts";
import { verdictsToTell } from "../../lib/evaluation/standing.ts";
import { curveTable, judgesTable, testsTable } from "../../lib/evaluation/tables/comparison-tables.ts";
import { cellText, type TextTable } from "../../lib/evaluation/tables/format-table.ts";
import { tabulate } from "./text.ts";

/** Past this many, the pairs drown the table. */
const MOST_TESTS = 24;

export function describeComparison({ datasets, results, curves, ranking, tests }: Comparison): string[] {
  const ranks = ranking?.ranks.map(({ pipeline, meanRank }) => [pipeline, meanRank.toFixed(2)]);
  const sections = [
    ...datasets.flatMap((dataset) => [
      describeResults(
        dataset,
        results.filter((result) => result.dataset === dataset.name),
      ),
      ...describeJudges(results.filter((result) => result.dataset === dataset.name)),
      ...curves.filter((curve) => curve.dataset === dataset.name).map((curve) => describeCurve(dataset, curve)),
    ]),
    ...(ranks ? [tabulate([["Pipeline", `Mean rank by ${ranking?.measure}`], ...ranks], "lr")] : []),
    ...(tests.length > 0 ? [describeTests(tests, datasets)] : []),
  ];
  return sections.flatMap((lines, place) => (place === 0 ? lines : ["", ...lines]));
}

function describeResults(
  { name, rows, features, protocol, measures }: ComparedDataset,
  results: CompareResult[],
): string[] {
  const [main, ...others] = measures;
  const hasFolds = results.some(({ folds }) => folds.length > 1);
  const spread = (text: string): string[] => (hasFolds ? [text] : []);
  const head = [
    ...["", "Pipeline", MEASURES[main].title, ...spread("SD"), ...others.map((measure) => MEASURES[measure].title)],
    ...["Rows", "Removed", "Columns", "Distances", "Time"],
  ];
  const lines = results.flatMap((result) => {
    if (result.error !== null) return [];
    const figures = [cell(main, result.measures), ...spread(cell(main, result.spread))];
    figures.push(...others.map((measure) => cell(measure, result.measures)));
    const sizes = [formatCount(result.rowsOut), `${result.reduction.toFixed(2)}%`, formatCount(result.featuresOut)];
    const costs = [formatCount(result.buildDistances), formatSeconds(result.seconds)];
    return [[result.pareto ? "*" : "", result.title, ...figures, ...sizes, ...costs]];
  });
  const { guess = {} } = results.find(({ error }) => error === null) ?? {};
  const guessing = [
    "",
    "Guessing",
    cell(main, guess),
    ...spread(""),
    ...others.map((measure) => cell(measure, guess)),
    ...Array(5).fill(""),
  ];
  const table = tabulate(
    [head, ...lines, ...(Object.keys(guess).length > 0 ? [guessing] : [])],
    "ll".padEnd(head.length, "r"),
  );
  return [
    `${name}: ${formatCount(rows)} x ${formatCount(features)}, ${hasFolds ? "means over" : "measured on"} ${protocol}`,
    ...(lines.length > 0 ? table : []),
    ...(results.some(({ pareto }) => pareto) ? ["* no other result is both smaller and better"] : []),
    ...results.flatMap(({ title, error }) => (error === null ? [] : `${title} failed: ${error}`)),
    ...results.filter(({ baseline }) => !baseline).flatMap(describeCertificates),
    ...results
      .filter(({ baseline }) => baseline !== "random")
      .flatMap(verdictsToTell)
      .map(({ statement }) => statement),
  ];
}

function describeJudges(results: CompareResult[]): string[][] {
  const judged = results.flatMap((result) => result.judged);
  if (judged.length === 0) return [];
  const title = `${MEASURES[judged[0].measure].title} of models trained on the reduced set as it would be written`;
  const warnings = judged.flatMap(({ verdict }) =>
    verdict?.fault || verdict?.outcome === "worse" ? verdict.statement : [],
  );
  return [[title, ...linesOf(judgesTable(results)), ...warnings]];
}

function describeCertificates({ title, folds }: CompareResult): string[] {
  return (folds[0]?.steps ?? []).flatMap(({ method, certificate }, place) => {
    if (!certificate) return [];
    const held = folds.filter(({ steps }) => steps[place].certificate?.holds).length;
    const voided = certificate.voidedBy ? `, but ${certificate.voidedBy} then voids that` : "";
    const holds = folds.length > 1 ? `holds in ${held} of ${folds.length} folds` : held ? "holds" : "does not hold";
    return `${title}: the guarantee of ${method} (${certificate.guarantee}) ${holds}${voided}.`;
  });
}

function describeCurve({ measures: [main] }: ComparedDataset, curve: FeatureCurve): string[] {
  const title = `${curve.pipeline}, by the columns that ${curve.method} keeps`;
  return [title, ...linesOf(curveTable(curve, [main])), ...(curve.verdict ? [curve.verdict.statement] : [])];
}

function describeTests(tests: StatisticalTest[], datasets: ComparedDataset[]): string[] {
  const main = new Set<string>(datasets.map(({ measures }) => measures[0]));
  const shown = tests
    .filter(({ test, measure }) => main.has(measure) && test !== "wilcoxon-normal")
    .slice(0, MOST_TESTS);
  const rest = tests.length - shown.length;
  return [
    ...linesOf(testsTable(shown)),
    ...(rest > 0 ? [`... ${formatCount(rest)} more, which --save-tests and --json list`] : []),
  ];
}

function linesOf({ columns, rows }: TextTable): string[] {
  const alignment = columns.map(({ numeric }) => (numeric ? "r" : "l")).join("");
  return tabulate([columns.map(({ title }) => title), ...rows.map((cells) => cells.map(cellText))], alignment);
}

function cell(name: MeasureName, measures: Measures): string {
  const value = measures[name];
  return value === undefined ? "-" : formatMeasure(name, value);
}
