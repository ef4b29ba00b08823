import type { ReactNode } from "react";
import { Tooltip } from "recharts";
import styles from "./chart.module.css";

interface LineTooltipProps {
  /** Words the place on the horizontal axis. */
  heading(x: number): string;
  format(value: number): string;
}

export function LineTooltip({ heading, format }: LineTooltipProps): ReactNode {
  return (
    <Tooltip
      isAnimationActive={false}
      cursor={{ stroke: "var(--border-strong)" }}
      content={({ label, payload }) => (
        <div className={styles.tooltip}>
          <strong>{heading(Number(label))}</strong>
          {payload.map(({ name, value }) => (
            <span key={name}>
              {name}: {format(Number(value))}
            </span>
          ))}
        </div>
      )}
    />
  );
}
