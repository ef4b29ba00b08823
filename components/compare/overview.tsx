import type { ReactNode } from "react";
import { mean } from "../../lib/base/summaries.ts";
import type { CompareResult } from "../../lib/evaluation/comparison.ts";
import { formatMeasure, gainOver } from "../../lib/evaluation/measures.ts";
import { guessVerdict } from "../../lib/evaluation/standing.ts";
import { type Cell, cellText } from "../../lib/evaluation/tables/format-table.ts";
import type { Standings } from "../../workers/api/comparisons.ts";
import { ExportMenu } from "../charts/export-menu.tsx";
import { measureTitle } from "../results/measure-words.ts";
import { Card } from "../ui/layout.tsx";
import { Panel } from "../ui/panel.tsx";
import { Table } from "../ui/table.tsx";
import styles from "./compare.module.css";
import { RankChart } from "./rank-chart.tsx";
import { useSorting } from "./sorting.tsx";

/** A pipeline, or an all-rows baseline, with its result on each data set. */
interface Line {
  title: string;
  isBaseline: boolean;
  results: (CompareResult | undefined)[];
}

interface Column {
  title: string;
  hint?: string;
  largestFirst: boolean;
  value(line: Line): number | undefined;
  show(value: number): string;
  /** What stands in the place of a missing value. */
  blank?(line: Line): string;
  /** Whether the line can be the best here. By default, if it is of use on some data set. */
  isWorthy?(line: Line): boolean;
}

/** Every pipeline on every data set, and how they rank. */
export function Overview({ standings }: { standings: Standings }): ReactNode {
  const lines = linesOf(standings);
  const columns = columnsOf(standings).filter(
    ({ value, blank }) => blank || lines.some((line) => value(line) !== undefined),
  );
  const [sorted, head] = useSorting(lines, [{ title: "Pipeline", value: ({ title }) => title }, ...columns]);
  const cellOf = (line: Line, { value, show, blank }: Column): Cell => {
    const figure = value(line);
    return figure === undefined ? (blank?.(line) ?? null) : { value: figure, text: show(figure) };
  };
  const mayLead = (line: Line, { isWorthy }: Column): boolean =>
    !line.isBaseline && (isWorthy?.(line) ?? line.results.some(isOfUse));
  const bests = columns.map((column) =>
    (column.largestFirst ? Math.max : Math.min)(
      ...lines.flatMap((line) => (mayLead(line, column) ? (column.value(line) ?? []) : [])),
    ),
  );
  const titles = new Set(standings.datasets.map(({ measures }) => measureTitle(measures[0])));
  return (
    <>
      <Panel
        title="Over all data sets"
        note={`${[...titles].join(" or ")} on each, with the best pipeline in bold.`}
        actions={
          <ExportMenu
            name="overview"
            table={() => ({
              columns: [
                { title: "Pipeline", numeric: false },
                ...columns.map(({ title }) => ({ title, numeric: true })),
              ],
              rows: sorted.map((line) => [line.title, ...columns.map((column) => cellOf(line, column))]),
            })}
          />
        }
      >
        <Table label="Results by data set" className={styles.results}>
          {head}
          <tbody>
            {sorted.map((line) => (
              <tr key={line.title} data-baseline={line.isBaseline ? "full" : undefined}>
                <th scope="row">{line.isBaseline ? line.title : <code>{line.title}</code>}</th>
                {columns.map((column, at) => (
                  <td
                    key={String(at)}
                    data-best={(mayLead(line, column) && column.value(line) === bests[at]) || undefined}
                  >
                    {cellText(cellOf(line, column))}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </Table>
      </Panel>
      {standings.ranking && (
        <Card>
          <RankChart ranking={standings.ranking} friedman={standings.tests.find(({ test }) => test === "friedman")} />
        </Card>
      )}
    </>
  );
}

function isOfUse(result: CompareResult | undefined): boolean {
  return result !== undefined && (guessVerdict(result)?.outcome ?? "better") === "better";
}

function linesOf({ results, datasets, pipelines }: Standings): Line[] {
  const lineOf = (title: string, isBaseline: boolean): Line => ({
    title,
    isBaseline,
    results: datasets.map(({ name }) => results.find((result) => result.dataset === name && result.title === title)),
  });
  const baselines = new Set(results.filter(({ baseline }) => baseline === "full").map(({ title }) => title));
  return [...[...baselines].map((title) => lineOf(title, true)), ...pipelines.map((title) => lineOf(title, false))];
}

function columnsOf({ datasets, ranking, results }: Standings): Column[] {
  const [main] = datasets[0].measures;
  /** A mean over only some of the data sets could not be set beside the others. */
  const meanOf =
    (read: (result: CompareResult) => number | null | undefined) =>
    (line: Line): number | undefined => {
      const values = line.results.flatMap((result) => (result && read(result)) ?? []);
      return values.length === datasets.length ? mean(values) : undefined;
    };
  const summaries: (Column | false | null)[] = [
    datasets.every(({ measures }) => measures[0] === main) && {
      title: "Mean",
      largestFirst: gainOver(main, 1, 0) > 0,
      value: meanOf(({ measures }) => measures[main]),
      show: (value) => formatMeasure(main, value),
    },
    {
      title: "Rows removed, %",
      largestFirst: true,
      value: meanOf(({ reduction }) => reduction),
      show: (value) => value.toFixed(1),
    },
    ranking && {
      title: "Mean rank",
      largestFirst: false,
      value: ({ title }) => ranking.ranks.find(({ pipeline }) => pipeline === title)?.meanRank,
      show: (value) => value.toFixed(2),
    },
    results.some(({ overall }) => overall !== null) && {
      title: "Overall score",
      hint: "Ougiaroglou's score: the mean of quality, reduction and building cost, each stretched to run from 0 to 1",
      largestFirst: true,
      value: meanOf(({ overall }) => overall),
      show: (value) => value.toFixed(3),
    },
  ];
  return [
    ...summaries.flatMap((column) => column || []),
    ...datasets.map(
      ({ name, measures: [measure] }, place): Column => ({
        title: name,
        largestFirst: gainOver(measure, 1, 0) > 0,
        value: (line) => line.results[place]?.measures[measure],
        show: (value) => formatMeasure(measure, value),
        isWorthy: (line) => isOfUse(line.results[place]),
        blank: (line) => (line.results[place]?.error ? "failed" : ""),
      }),
    ),
  ];
}
