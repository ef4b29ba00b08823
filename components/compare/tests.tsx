import { type ReactNode, useState } from "react";
import type { StatisticalTest } from "../../lib/evaluation/comparison.ts";
import type { MeasureName } from "../../lib/evaluation/measures.ts";
import { formatP, TEST_TITLES, testsTable } from "../../lib/evaluation/tables/comparison-tables.ts";
import { ExportMenu } from "../charts/export-menu.tsx";
import { COST_TERMS, measureTitle } from "../results/measure-words.ts";
import { Select } from "../ui/fields.tsx";
import { Panel } from "../ui/panel.tsx";
import { Table } from "../ui/table.tsx";
import styles from "./compare.module.css";

export const SIGNIFICANCE_LEVEL = 0.05;

const CRITERIA: Record<string, string> = {
  reduction: "Share removed",
  buildDistances: COST_TERMS.buildDistances.title,
  classifyDistances: COST_TERMS.classifyDistances.title,
  overall: "Overall score",
};

const NOTES: Partial<Record<StatisticalTest["test"], string>> = {
  "corrected-t": "Wins count folds. The p values are two-sided, and not corrected for the number of pairs.",
  wilcoxon: "Wins count data sets. With fewer than six, no difference can reach the 5% level.",
  "wilcoxon-normal": "Wins count data sets. The approximation is that of Ougiaroglou's thesis, and rough for few sets.",
  holm: "The gaps in mean rank, with p values corrected for the number of pairs.",
};

/** The pairwise tests, one kind and one measure at a time. */
export function Tests({ tests }: { tests: readonly StatisticalTest[] }): ReactNode {
  const [choice, setChoice] = useState<{ test?: string; measure?: string }>({});
  const kinds = [...new Set(tests.map(({ test }) => test))].filter((test) => test !== "friedman");
  const kind = kinds.find((test) => test === choice.test) ?? kinds[0];
  const ofKind = tests.filter(({ test }) => test === kind);
  const measures = [...new Set(ofKind.map(({ measure }) => measure))];
  const measure = measures.find((name) => name === choice.measure) ?? measures[0];
  const counted = kind !== "holm";
  return (
    <Panel
      title="Tests"
      note={`${TEST_TITLES[kind]}. ${NOTES[kind]}`}
      actions={
        <>
          {kinds.length > 1 && (
            <Select
              aria-label="Test"
              value={kind}
              options={kinds.map((value) => ({ value, label: TEST_TITLES[value] }))}
              onChange={(test) => setChoice({ ...choice, test })}
            />
          )}
          {measures.length > 1 && (
            <Select
              aria-label="Measure tested"
              value={measure}
              options={measures.map((value) => ({
                value,
                label: CRITERIA[value] ?? measureTitle(value as MeasureName),
              }))}
              onChange={(name) => setChoice({ ...choice, measure: name })}
            />
          )}
          <ExportMenu name="tests" table={() => testsTable(tests)} />
        </>
      }
    >
      <Table label="Pairs tested" className={styles.results}>
        <thead>
          <tr>
            <th>Pipeline</th>
            <th data-text>Against</th>
            {counted && ["Wins", "Losses", "Ties"].map((title) => <th key={title}>{title}</th>)}
            <th>Statistic</th>
            <th>p</th>
            <th>At the 5% level</th>
          </tr>
        </thead>
        <tbody>
          {ofKind
            .filter((test) => test.measure === measure)
            .map(({ pipelines, wins, losses, ties, statistic, p }) => (
              <tr key={JSON.stringify(pipelines)}>
                <th scope="row">
                  <code>{pipelines[0]}</code>
                </th>
                <td data-text>
                  <code>{pipelines[1] || "All rows"}</code>
                </td>
                {counted && (
                  <>
                    <td>{wins}</td>
                    <td>{losses}</td>
                    <td>{ties}</td>
                  </>
                )}
                <td>{statistic?.toFixed(2) ?? "∞"}</td>
                <td data-best={p < SIGNIFICANCE_LEVEL || undefined}>{formatP(p)}</td>
                <td>
                  {p < SIGNIFICANCE_LEVEL ? (
                    <span className={styles.front}>they differ</span>
                  ) : (
                    <span className="muted">no evidence</span>
                  )}
                </td>
              </tr>
            ))}
        </tbody>
      </Table>
    </Panel>
  );
}
