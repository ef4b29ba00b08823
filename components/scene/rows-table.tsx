import { useVirtualizer } from "@tanstack/react-virtual";
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { countOf } from "../../lib/base/wording.ts";
import type { ListingRequest } from "../../workers/api/listings.ts";
import { ClassMark } from "../plot/class-mark.tsx";
import { Callout } from "../ui/callout.tsx";
import { type Option, Segmented } from "../ui/fields.tsx";
import { Row, Stack } from "../ui/layout.tsx";
import { ScrollArea } from "../ui/table.tsx";
import { useAnswer } from "../ui/use-answer.ts";
import styles from "./rows-table.module.css";
import { isSameRow, pick, titleOf, usePicked, useShown } from "./view-store.ts";

const LISTINGS: Option<ListingRequest["which"]>[] = [
  { value: "reduced", label: "Reduced" },
  { value: "removed", label: "Removed or merged" },
  { value: "all", label: "All" },
];
const ROW_PIXELS = 28;
/** Rows are fetched three blocks at a time, round those in view. */
const BLOCK_ROWS = 30;

/** The rows as a table, linked with the plot: picking a row in either picks it in both. */
export function RowsTable(): ReactNode {
  const { moment, summary } = useShown();
  const { picked } = usePicked();
  const [which, setWhich] = useState<ListingRequest["which"]>("reduced");
  const [total, setTotal] = useState(0);
  const scroller = useRef<HTMLElement>(null);
  const virtualizer = useVirtualizer({
    count: total,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PIXELS,
    paddingStart: ROW_PIXELS,
    scrollPaddingStart: ROW_PIXELS,
  });
  const items = virtualizer.getVirtualItems();
  const first = items[0]?.index ?? 0;
  const start = Math.max(0, Math.floor(first / BLOCK_ROWS) - 1) * BLOCK_ROWS;
  const { value: page, error } = useAnswer("listRows", { ...moment, which, start, count: 3 * BLOCK_ROWS });
  if (page && page.total !== total) setTotal(page.total);

  const { value: place } = useAnswer("findRow", picked && { ...moment, which, subject: picked });
  useEffect(() => {
    if (place === null) return;
    if (place >= 0) virtualizer.scrollToIndex(place);
    else setWhich(usePicked.getState().picked?.of === "output" ? "reduced" : "all");
  }, [place, virtualizer]);

  function pickByKey(event: KeyboardEvent): void {
    if (!page || (event.key !== "ArrowDown" && event.key !== "ArrowUp")) return;
    event.preventDefault();
    const current = page.rows.findIndex(({ subject }) => isSameRow(picked, subject));
    const next = page.rows[current < 0 ? first - page.start : current + (event.key === "ArrowDown" ? 1 : -1)];
    if (next) pick(next.subject);
  }

  const hasClasses = summary.classes.length > 0;
  return (
    <Stack>
      <Row>
        <Segmented
          label="Rows listed"
          value={which}
          options={LISTINGS}
          onChange={(next) => {
            pick(null);
            setWhich(next);
          }}
        />
        <span className="muted">
          {countOf(total, "row")}. Pick one, here or in the plot, for its story.
          {page && page.columnsLeftOut > 0 && ` The download has ${countOf(page.columnsLeftOut, "more column")}.`}
        </span>
      </Row>
      {error && <Callout tone="warning">{error}</Callout>}
      <ScrollArea
        ref={scroller}
        label="Rows; the arrow keys pick one"
        className={styles.scroller}
        onKeyDown={pickByKey}
      >
        <div style={{ height: virtualizer.getTotalSize() }}>
          <table className={styles.table} aria-rowcount={total + 1}>
            <thead>
              <tr>
                <th>Row</th>
                {hasClasses && <th data-text>Class</th>}
                {page?.noteTitle && <th data-text={which !== "reduced" || undefined}>{page.noteTitle}</th>}
                {page?.columns.map((name) => (
                  <th key={name}>{name}</th>
                ))}
              </tr>
            </thead>
            <tbody style={{ transform: `translateY(${first * ROW_PIXELS}px)` }}>
              {items.map(({ index }) => {
                const row = page?.rows[index - page.start];
                if (!row) return <tr key={index} />;
                return (
                  <tr
                    key={index}
                    aria-rowindex={index + 2}
                    aria-current={isSameRow(picked, row.subject)}
                    onClick={() => pick(row.subject)}
                  >
                    <th scope="row">{titleOf(row.subject)}</th>
                    {hasClasses && (
                      <td data-text>
                        <ClassMark label={row.label}>{summary.classes[row.label] ?? "No label"}</ClassMark>
                      </td>
                    )}
                    {page.noteTitle && <td data-text={which !== "reduced" || undefined}>{row.note}</td>}
                    {page.columns.map((name, j) => (
                      <td key={name}>{row.cells[j]}</td>
                    ))}
                  </tr>
                );
              })}
            </tbody>
          </table>
        </div>
      </ScrollArea>
    </Stack>
  );
}
