import { type ReactNode, useState } from "react";
import { formatCount } from "../../lib/base/wording.ts";
import type { Profile } from "../../workers/api/profiles.ts";
import type { Source } from "../../workers/source.ts";
import { ClassMark } from "../plot/class-mark.tsx";
import { Callout } from "../ui/callout.tsx";
import { Panel } from "../ui/panel.tsx";
import { useAnswer } from "../ui/use-answer.ts";
import { VirtualTable } from "../ui/virtual-table.tsx";
import { useColumnPage } from "./column-pages.tsx";
import styles from "./data-page.module.css";

const PAGE_COLUMNS = 40;
/** Rows are fetched three blocks at a time, round those in view. */
const BLOCK_ROWS = 40;

/** The cells as the file has them. */
export function CellTable({ source, profile }: { source: Source; profile: Profile }): ReactNode {
  const { columns, classes, label, rows } = profile;
  const [first, setFirst] = useState(0);
  const others = columns.flatMap(({ role }, at) => (role === "label" ? [] : at));
  const [page, controls] = useColumnPage(others, PAGE_COLUMNS);
  const start = Math.max(0, Math.floor(first / BLOCK_ROWS) - 1) * BLOCK_ROWS;
  const { value: block, error } = useAnswer("tableCells", { source, columns: page, start, count: 3 * BLOCK_ROWS });
  const shown = (block?.columns ?? page).map((at) => columns[at]);
  return (
    <Panel title="Rows" actions={controls}>
      {error && <Callout tone="danger">{error}</Callout>}
      <VirtualTable
        label="The cells of each row"
        count={rows}
        onReach={setFirst}
        head={
          <>
            <th>Row</th>
            {label !== null && <th data-text>{label}</th>}
            {shown.map(({ name }) => (
              <th key={name}>{name}</th>
            ))}
          </>
        }
      >
        {(index) => {
          const row = block?.rows[index - block.start];
          return (
            <>
              <th scope="row" className="muted">
                {formatCount(index + 1)}
              </th>
              {row && label !== null && (
                <td data-text>
                  <ClassMark label={row.label}>{classes[row.label] ?? "No label"}</ClassMark>
                </td>
              )}
              {row &&
                shown.map(({ name }, at) => (
                  <td key={name}>{row.cells[at] || <span className={styles.missing}>missing</span>}</td>
                ))}
            </>
          );
        }}
      </VirtualTable>
    </Panel>
  );
}
