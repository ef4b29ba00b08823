import { type ReactNode, useMemo, useState } from "react";
import { countOf, formatCount } from "../../lib/base/wording.ts";
import type { RankedColumn } from "../../workers/api/selections.ts";
import { ExportMenu } from "../charts/export-menu.tsx";
import { TextInput } from "../ui/fields.tsx";
import { formatNumber } from "../ui/format.ts";
import { Stack } from "../ui/layout.tsx";
import { PanelHead } from "../ui/panel.tsx";
import { VirtualTable } from "../ui/virtual-table.tsx";
import styles from "./features.module.css";
import { barLengths } from "./score-bars.ts";

export function Ranking({ columns }: { columns: readonly RankedColumn[] }): ReactNode {
  const [query, setQuery] = useState("");
  const ranked = useMemo(() => {
    const lengths = barLengths(columns);
    return columns.map((column, place) => ({ ...column, rank: place + 1, length: lengths[place] }));
  }, [columns]);
  const listed = ranked.filter(({ name }) => name.toLowerCase().includes(query.trim().toLowerCase()));
  return (
    <Stack>
      <PanelHead
        title="Ranking"
        note={`${formatCount(columns.filter(({ kept }) => kept).length)} of ${countOf(columns.length, "column")} kept, fitted on all rows.`}
        actions={
          <>
            <TextInput
              type="search"
              size={12}
              aria-label="Find a column"
              placeholder="Find a column"
              value={query}
              onChange={({ target }) => setQuery(target.value)}
            />
            <ExportMenu
              name="ranking"
              table={() => ({
                columns: ["Rank", "Column", "Score", "Kept"].map((title, at) => ({ title, numeric: at % 2 === 0 })),
                rows: ranked.map(({ rank, name, score, kept }) => [
                  { value: rank, text: String(rank) },
                  name,
                  score === null ? null : { value: score, text: formatNumber(score) },
                  kept ? "yes" : "no",
                ]),
              })}
            />
          </>
        }
      />
      <VirtualTable
        label="Columns, best first"
        count={listed.length}
        head={
          <>
            <th>Rank</th>
            <th data-text>Column</th>
            <th>Score</th>
            <th className={styles.barCell}>
              <span className="visually-hidden">Score as a bar</span>
            </th>
            <th>Fate</th>
          </>
        }
      >
        {(index) => {
          const { rank, name, score, kept, length } = listed[index];
          return (
            <>
              <td className="muted">{formatCount(rank)}</td>
              <th scope="row" data-text title={name}>
                {name}
              </th>
              <td>{score === null ? "–" : formatNumber(score)}</td>
              <td>
                <span className={styles.bar} data-kept={kept} style={{ width: `${100 * length}%` }} />
              </td>
              <td className={kept ? undefined : "muted"}>{kept ? "kept" : "dropped"}</td>
            </>
          );
        }}
      </VirtualTable>
      {listed.length === 0 && <p className="muted">No column has such a name.</p>}
    </Stack>
  );
}
