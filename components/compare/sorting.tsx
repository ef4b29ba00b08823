import { ArrowDown, ArrowUp } from "lucide-react";
import { type ReactNode, useState } from "react";
import styles from "./compare.module.css";

export interface SortColumn<Row> {
  title: string;
  /** Under the title. */
  unit?: string;
  hint?: string;
  /** Rows without a value come last in either direction. */
  value(row: Row): number | string | null | undefined;
  /** Whether the first click puts the largest on top. */
  largestFirst?: boolean;
}

/** The rows in the chosen order, and the table head that chooses it. A third click restores the given order. */
export function useSorting<Row>(
  rows: readonly Row[],
  columns: readonly SortColumn<Row>[],
): [readonly Row[], ReactNode] {
  const [order, setOrder] = useState<{ key: string; descending: boolean } | null>(null);
  const keyOf = ({ title, unit }: SortColumn<Row>): string => `${title} ${unit}`;
  const chosen = columns.find((column) => keyOf(column) === order?.key);

  function sortBy(column: SortColumn<Row>): void {
    const [key, largestFirst] = [keyOf(column), column.largestFirst ?? false];
    if (order?.key !== key) setOrder({ key, descending: largestFirst });
    else setOrder(order.descending === largestFirst ? { key, descending: !largestFirst } : null);
  }

  function compare(first: Row, second: Row): number {
    const [a, b] = [first, second].map((row) => chosen?.value(row) ?? null);
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const gap = typeof a === "string" ? a.localeCompare(String(b), "en", { numeric: true }) : a - Number(b);
    return order?.descending ? -gap : gap;
  }

  const head = (
    <thead>
      <tr>
        {columns.map((column, place) => (
          <th
            key={String(place)}
            aria-sort={column === chosen ? (order?.descending ? "descending" : "ascending") : undefined}
          >
            <button type="button" title={column.hint} className={styles.sort} onClick={() => sortBy(column)}>
              <span>
                {column.title}
                {column.unit && <span className={styles.remark}> {column.unit}</span>}
              </span>
              {column === chosen && (order?.descending ? <ArrowDown /> : <ArrowUp />)}
            </button>
          </th>
        ))}
      </tr>
    </thead>
  );
  return [chosen ? rows.toSorted(compare) : rows, head];
}
