import type { ReactNode } from "react";
import { countOf } from "../../lib/base/wording.ts";
import type { Standing } from "../../lib/evaluation/league.ts";
import { type SortColumn, useSorting } from "../compare/sorting.tsx";
import { formatDifference } from "../ui/format.ts";
import { Table } from "../ui/table.tsx";
import { LookUp } from "./look-up.tsx";
import styles from "./methods.module.css";

const COLUMNS: SortColumn<Standing>[] = [
  { title: "Method", value: ({ method }) => method },
  { title: "Rows, %", value: ({ size }) => size },
  { title: "Accuracy", value: ({ score }) => score, largestFirst: true },
  { title: "Lead", hint: "Points ahead of as many random rows", value: ({ place }) => place },
  { title: "Wins", hint: "Sets on which it beats those rows", value: ({ wins }) => wins, largestFirst: true },
];

interface StandingsTableProps {
  standings: readonly Standing[];
  onLookUp(id: string): void;
}

export function StandingsTable({ standings, onLookUp }: StandingsTableProps): ReactNode {
  const [rows, head] = useSorting(standings, COLUMNS);
  return (
    <div className={styles.standings}>
      <Table label="Standings">
        {head}
        <tbody>
          {rows.map(({ method, rule, place, size, score, random, wins, refusals, beatenBy }) => (
            <tr key={method} data-strong={beatenBy === null || undefined}>
              <th scope="row">
                <span className={styles.place}>{place}</span>
                <LookUp id={method} label={`Show the card of ${method}`} onLookUp={onLookUp} />
                {beatenBy === null && <span className={styles.remark}>front</span>}
                {rule && rule !== method && <span className={styles.remark}>by {rule}</span>}
                {refusals > 0 && <span className={styles.remark}>failed on {countOf(refusals, "set")}</span>}
              </th>
              <td>{size.toFixed(1)}</td>
              <td>{score.toFixed(1)}</td>
              <td>{formatDifference(score - random, 1)}</td>
              <td>{wins}</td>
            </tr>
          ))}
        </tbody>
      </Table>
    </div>
  );
}
