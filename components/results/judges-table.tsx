import type { ReactNode } from "react";
import type { Judged } from "../../lib/evaluation/comparison.ts";
import { Table } from "../ui/table.tsx";
import { measureText } from "./scorecard.ts";
import { VerdictBadge } from "./verdict-badge.tsx";

const FIGURES = {
  score: "Reduced set",
  random: "As many random rows",
  full: "All rows",
  guess: "Guessing",
} as const;
const KEYS = Object.keys(FIGURES) as (keyof typeof FIGURES)[];

/** Where the lines are about several pipelines, each names its own. */
export function JudgesTable({ lines }: { lines: readonly (Judged & { pipeline?: string })[] }): ReactNode {
  const named = lines.some(({ pipeline }) => pipeline !== undefined);
  return (
    <Table label="Models trained on the reduced set">
      <thead>
        <tr>
          {named && <th>Pipeline</th>}
          <th data-text>Model</th>
          {KEYS.map((key) => (
            <th key={key}>{FIGURES[key]}</th>
          ))}
          <th>Against random</th>
        </tr>
      </thead>
      <tbody>
        {lines.map((line) => (
          <tr key={`${line.pipeline} ${line.model}`}>
            {named && (
              <th scope="row">
                <code>{line.pipeline}</code>
              </th>
            )}
            {named ? <td data-text>{line.model}</td> : <th scope="row">{line.model}</th>}
            {KEYS.map((key) => {
              const text = measureText(line.measure, line[key] ?? undefined);
              return <td key={key}>{key === "score" ? <strong>{text}</strong> : text}</td>;
            })}
            <td>{line.verdict && <VerdictBadge verdict={line.verdict} />}</td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
