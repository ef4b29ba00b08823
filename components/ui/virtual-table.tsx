import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useEffect, useRef } from "react";
import { ScrollArea } from "./table.tsx";
import styles from "./virtual-table.module.css";

interface VirtualTableProps {
  label: string;
  count: number;
  /** The cells of the heading row. */
  head: ReactNode;
  /** Is told the first row that is drawn. */
  onReach?(first: number): void;
  /** The cells of a row. */
  children(index: number): ReactNode;
}

const ROW_PIXELS = 28;

/** A table of any length that draws only the rows in view. Cells align as in `Table`. */
export function VirtualTable({ label, count, head, onReach, children }: VirtualTableProps): ReactNode {
  const scroller = useRef<HTMLElement>(null);
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PIXELS,
    overscan: 4,
  });
  const items = virtualizer.getVirtualItems();
  const first = items[0]?.index ?? 0;
  useEffect(() => onReach?.(first), [first, onReach]);
  return (
    <ScrollArea ref={scroller} label={label} className={styles.scroller}>
      <table className={styles.table} aria-rowcount={count + 1}>
        <thead>
          <tr style={{ height: ROW_PIXELS }}>{head}</tr>
        </thead>
        <tbody>
          <tr style={{ height: first * ROW_PIXELS }} />
          {items.map(({ index }) => (
            <tr key={index} aria-rowindex={index + 2} style={{ height: ROW_PIXELS }}>
              {children(index)}
            </tr>
          ))}
          <tr style={{ height: (count - first - items.length) * ROW_PIXELS }} />
        </tbody>
      </table>
    </ScrollArea>
  );
}
