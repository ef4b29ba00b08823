import type { ReactNode } from "react";
import { formatCount } from "../../lib/base/wording.ts";
import { ClassMark } from "../plot/class-mark.tsx";
import { formatDifference, formatPercent } from "../ui/format.ts";
import { Table } from "../ui/table.tsx";
import type { Result } from "./run-store.ts";
import type { Scorecard } from "./scorecard.ts";

const MOST_LISTED = 500;

export function ClassesTable({
  result: { summary, fit },
  scorecard,
}: {
  result: Result;
  scorecard: Scorecard | null;
}): ReactNode {
  return (
    <Table label="Results by class">
      <thead>
        <tr>
          <th>Class{summary.classes.length > MOST_LISTED && ` (the first ${MOST_LISTED})`}</th>
          <th>Rows before</th>
          <th>Rows after</th>
          <th>Share kept</th>
          <th title="The share of this class's test rows that are classified correctly">Recall</th>
          <th>Recall without reduction</th>
          <th>Difference</th>
        </tr>
      </thead>
      <tbody>
        {summary.classes.slice(0, MOST_LISTED).map((name, label) => {
          const [before, after] = [summary.classCounts[label], fit.classCounts[label]];
          const recall = scorecard?.own.recall?.[label] ?? null;
          const full = scorecard?.full?.recall?.[label] ?? null;
          return (
            <tr key={name}>
              <th scope="row">
                <ClassMark label={label}>{name}</ClassMark>
              </th>
              <td>{formatCount(before)}</td>
              <td>{formatCount(after)}</td>
              <td>{before > 0 ? formatPercent((100 * after) / before, 1) : "–"}</td>
              <td>{recall === null ? "–" : formatPercent(recall, 1)}</td>
              <td>{full === null ? "–" : formatPercent(full, 1)}</td>
              <td>{recall === null || full === null ? "–" : formatDifference(recall - full, 1)}</td>
            </tr>
          );
        })}
      </tbody>
    </Table>
  );
}
