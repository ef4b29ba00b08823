import Link from "next/link";
import type { ReactNode } from "react";
import type { CompareResult } from "../../lib/evaluation/comparison.ts";
import type { MeasureName } from "../../lib/evaluation/measures.ts";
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
  const ofKind = (kind: CompareResult["baseline"]): CompareResult[] =>
    results
      .filter(({ baseline }) => baseline === kind)
      .sort(
        (a, b) => pipelines.indexOf(a.baselineFor[0] ?? a.pipeline) - pipelines.indexOf(b.baselineFor[0] ?? b.pipeline),
      );
  const own = ofKind(null);
  const listed = [...ofKind("full"), ...own, ...ofKind("random")];
  const [rows, head] = useSorting(listed, [{ title: "Pipeline", value: ({ title }) => title }, ...columns]);
  const awaited = pipelines.filter((text) => !own.some(({ pipeline }) => pipeline === text));
  return (
    <Table label="Results of each pipeline" className={styles.results}>
      {head}
      <tbody>
        {rows.map((result) => {
          const { title, baseline, pareto, error } = result;
          const address = addressOf(result);
          const name = baseline ? title : <code>{title}</code>;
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
  );
}
