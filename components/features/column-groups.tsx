import type { ReactNode } from "react";
import { countOf, formatCount } from "../../lib/base/wording.ts";
import type { RankedColumn } from "../../workers/api/selections.ts";
import { ExportMenu } from "../charts/export-menu.tsx";
import { Stack } from "../ui/layout.tsx";
import { PanelHead } from "../ui/panel.tsx";
import { VirtualTable } from "../ui/virtual-table.tsx";
import styles from "./features.module.css";

const MOST_NAMED = 40;

export function ColumnGroups({ groups }: { groups: readonly RankedColumn[][] }): ReactNode {
  return (
    <Stack>
      <PanelHead
        title="Groups"
        note={`${countOf(groups.length, "group")} of columns that belong together. Kept ones are marked.`}
        actions={
          <ExportMenu
            name="groups"
            table={() => ({
              columns: ["Group", "Column", "Kept"].map((title) => ({ title, numeric: false })),
              rows: groups.flatMap((group, at) =>
                group.map(({ name, kept }) => [`${at + 1}`, name, kept ? "yes" : "no"]),
              ),
            })}
          />
        }
      />
      <VirtualTable
        label="Groups of columns"
        count={groups.length}
        head={
          <>
            <th>Group</th>
            <th>Kept</th>
            <th data-text>Columns</th>
          </>
        }
      >
        {(index) => {
          const group = groups[index].toSorted((a, b) => Number(b.kept) - Number(a.kept));
          return (
            <>
              <th scope="row">{index + 1}</th>
              <td>
                {formatCount(group.filter(({ kept }) => kept).length)} of {formatCount(group.length)}
              </td>
              <td data-text className={styles.members}>
                {group
                  .slice(0, MOST_NAMED)
                  .map(({ name, kept }) => (kept ? <mark key={name}>{name}</mark> : <span key={name}>{name}</span>))}
                {group.length > MOST_NAMED && `and ${formatCount(group.length - MOST_NAMED)} more`}
              </td>
            </>
          );
        }}
      </VirtualTable>
    </Stack>
  );
}
