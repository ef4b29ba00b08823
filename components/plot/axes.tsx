import type { ReactNode } from "react";
import styles from "./scatter-plot.module.css";
import { ticksBetween, type Viewport } from "./viewport.ts";

/** Ticks and titles, drawn outside the plotting area. */
export function Axes({ viewport, titles }: { viewport: Viewport; titles: [string, string] }): ReactNode {
  const { width, height, visible } = viewport;
  const longest = Math.max(0, ...ticksBetween(visible.left, visible.right, width / 70).map(({ text }) => text.length));
  return (
    <g className={styles.axes}>
      {ticksBetween(visible.left, visible.right, width / Math.max(70, 10 * longest)).map(({ value, text }) => (
        <g key={text} transform={`translate(${viewport.pixelX(value)} ${height})`}>
          <line y2={4} />
          <text y={15} textAnchor="middle">
            {text}
          </text>
        </g>
      ))}
      {ticksBetween(visible.bottom, visible.top, height / 45).map(({ value, text }) => (
        <g key={text} transform={`translate(0 ${viewport.pixelY(value)})`}>
          <line x2={-4} />
          <text x={-7} dy="0.35em" textAnchor="end">
            {text}
          </text>
        </g>
      ))}
      <text x={width / 2} y={height + 30} textAnchor="middle" fontWeight={500}>
        {titles[0]}
      </text>
      <text transform={`translate(-42 ${height / 2}) rotate(-90)`} textAnchor="middle" fontWeight={500}>
        {titles[1]}
      </text>
    </g>
  );
}
