import Link from "next/link";
import type { ReactNode } from "react";
import type { CompareResult } from "../../lib/evaluation/comparison.ts";
import type { MeasureName } from "../../lib/evaluation/measures.ts";
import { Glossary } from "../ui/glossary.tsx";
import { Table } from "../ui/table.tsx";
import styles from "./compare.module.css";
import { resultColumns } from "./result-columns.tsx";
import { useSorting } from "./sorting.tsx";

interface ResultsTableProps {
  /** Those of one data set. */
  results: readonly CompareResult[];
  /** All that were asked for, in order. */
  pipelines: readonly string[];
  measures: readonly MeasureName[];
  running: boolean;
  addressOf(result: CompareResult): string | null;
}

export function ResultsTable({ results, pipelines, measures, running, addressOf }: ResultsTableProps): ReactNode {
  const columns = resultColumns(results, measures);
  const own = results.filter(({ baseline }) => !baseline);
  // All rows first, and then each pipeline with its random baselines under it.
  const placeOf = ({ baseline, baselineFor, pipeline }: CompareResult): number =>
    baseline === "full" ? -1 : baseline ? pipelines.indexOf(baselineFor[0]) + 0.5 : pipelines.indexOf(pipeline);
  const listed = results.toSorted((a, b) => placeOf(a) - placeOf(b));
  const [rows, head] = useSorting(listed, [{ title: "Pipeline", value: ({ title }) => title }, ...columns]);
  const awaited = pipelines.filter((text) => !own.some(({ pipeline }) => pipeline === text));
  return (
    <>
      <Table label="Results of each pipeline" className={styles.results}>
        {head}
        <tbody>
          {rows.map((result) => {
            const { title, baseline, drawn, pareto, error } = result;
            const address = addressOf(result);
            const isUnderItsOwn = drawn !== null && rows === listed;
            const name = isUnderItsOwn ? (
              <span className={styles.under}>As many random {drawn}</span>
            ) : baseline ? (
              title
            ) : (
              <code>{title}</code>
            );
            return (
              <tr key={listed.indexOf(result)} data-baseline={baseline}>
                <th scope="row">
                  {address === null ? (
                    name
                  ) : (
                    <Link href={address} prefetch={false}>
                      {name}
                    </Link>
                  )}
                  {pareto && (
                    <span className={styles.front} title="No other result is both smaller and better">
                      front
                    </span>
                  )}
                </th>
                {error === null ? (
                  columns.map((column) => <td key={column.title}>{column.cell(result)}</td>)
                ) : (
                  <td colSpan={columns.length} data-text className={styles.failure}>
                    Failed: {error}
                  </td>
                )}
              </tr>
            );
          })}
          {awaited.map((pipeline) => (
            <tr key={pipeline} className="muted">
              <th scope="row">
                <code>{pipeline}</code>
              </th>
              <td colSpan={columns.length} data-text>
                {running ? "Waiting" : "Not run"}
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
      <Glossary terms={columns} />
    </>
  );
}
