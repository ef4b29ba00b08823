import type { ReactNode } from "react";
import styles from "./scatter-plot.module.css";
import { ticksBetween, type Viewport } from "./viewport.ts";

/** A longer text would reach the upright title, so it is turned to run along the axis. */
const MOST_LEVEL_CHARACTERS = 4;
const LEVEL = { x: -7, dy: "0.35em", textAnchor: "end" } as const;
const TURNED = { transform: "translate(-9 0) rotate(-90)", textAnchor: "middle" } as const;

/** Ticks and titles, drawn outside the plotting area. */
export function Axes({ viewport, titles }: { viewport: Viewport; titles: [string, string] }): ReactNode {
  const { width, height, visible } = viewport;
  const longestIn = (low: number, high: number, count: number): number =>
    Math.max(0, ...ticksBetween(low, high, count).map(({ text }) => text.length));
  const across = longestIn(visible.left, visible.right, width / 70);
  const up = longestIn(visible.bottom, visible.top, height / 45);
  const turned = up > MOST_LEVEL_CHARACTERS;
  return (
    <g data-axes className={styles.axes}>
      {ticksBetween(visible.left, visible.right, width / Math.max(70, 10 * across)).map(({ value, text }) => (
        <g key={text} transform={`translate(${viewport.pixelX(value)} ${height})`}>
          <line y2={4} />
          <text y={15} textAnchor="middle">
            {text}
          </text>
        </g>
      ))}
      {ticksBetween(visible.bottom, visible.top, height / (turned ? 10 * up : 45)).map(({ value, text }) => (
        <g key={text} transform={`translate(0 ${viewport.pixelY(value)})`}>
          <line x2={-4} />
          <text {...(turned ? TURNED : LEVEL)}>{text}</text>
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
