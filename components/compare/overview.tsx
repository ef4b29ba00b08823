import type { ReactNode } from "react";
import type { Cell, TextTable } from "../../lib/evaluation/tables/format-table.ts";
import type { Standings } from "../../workers/api/comparisons.ts";
import { ExportMenu } from "../charts/export-menu.tsx";
import { Callout } from "../ui/callout.tsx";
import { Glossary } from "../ui/glossary.tsx";
import { Card } from "../ui/layout.tsx";
import { Panel } from "../ui/panel.tsx";
import { Table } from "../ui/table.tsx";
import styles from "./compare.module.css";
import { type Column, columnsOf, failuresOf, type Line, linesOf } from "./overview-columns.ts";
import { RankChart } from "./rank-chart.tsx";
import { useSorting } from "./sorting.tsx";

/** Every pipeline on every data set, and how they rank. */
export function Overview({ standings }: { standings: Standings }): ReactNode {
  const lines = linesOf(standings);
  const columns = columnsOf(standings, lines);
  const [sorted, head] = useSorting(lines, [{ title: "Pipeline", value: ({ title }) => title }, ...columns]);
  const mayLead = (line: Line, { isWorthy }: Column): boolean => !line.isBaseline && isWorthy(line);
  const bests = columns.map((column) =>
    (column.largestFirst ? Math.max : Math.min)(
      ...lines.flatMap((line) => (mayLead(line, column) ? (column.value(line) ?? []) : [])),
    ),
  );
  const terms = new Map(columns.map(({ title, unit = title, hint }) => [unit, { title: unit, hint }]));
  const failures = failuresOf(standings);
  return (
    <>
      <Panel
        title="Over all data sets"
        note="The best pipeline of each column is in bold."
        actions={<ExportMenu name="overview" table={() => tableOf(sorted, columns)} />}
      >
        <Table label="Results by data set" className={styles.results}>
          {head}
          <tbody>
            {sorted.map((line) => (
              <tr key={line.title} data-baseline={line.isBaseline ? "full" : undefined}>
                <th scope="row">{line.isBaseline ? line.title : <code>{line.title}</code>}</th>
                {columns.map((column, at) => {
                  const [value, remark] = [column.value(line), column.remark?.(line)];
                  return (
                    <td key={String(at)} data-best={(mayLead(line, column) && value === bests[at]) || undefined}>
                      {value !== undefined && column.show(value)}
                      {remark && <span className={styles.remark}>{remark}</span>}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </Table>
        {failures.length > 0 && (
          <Callout tone="warning" title="What failed, and why">
            {failures.map(({ where, reason }) => (
              <span key={where + reason} className={styles.reason}>
                <b>{where}:</b> {reason}
              </span>
            ))}
          </Callout>
        )}
        <Glossary terms={[...terms.values()]} />
      </Panel>
      {standings.ranking && (
        <Card>
          <RankChart ranking={standings.ranking} friedman={standings.tests.find(({ test }) => test === "friedman")} />
        </Card>
      )}
    </>
  );
}

function tableOf(lines: readonly Line[], columns: readonly Column[]): TextTable {
  const cellOf = (line: Line, column: Column): Cell => {
    const [value, remark] = [column.value(line), column.remark?.(line)];
    if (value === undefined) return remark ?? null;
    return remark ? `${column.show(value)} (${remark})` : { value, text: column.show(value) };
  };
  return {
    columns: [
      { title: "Pipeline", numeric: false },
      ...columns.map(({ title, unit }) => ({ title: unit ? `${title} (${unit})` : title, numeric: true })),
    ],
    rows: lines.map((line) => [line.title, ...columns.map((column) => cellOf(line, column))]),
  };
}
