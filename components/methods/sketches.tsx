// Small pictures for the methods that change columns.
import type { ReactNode } from "react";
import type { BeforeAndAfter } from "../../workers/api/illustrations.ts";
import type { ColumnSelection } from "../../workers/api/selections.ts";
import { PixelMap } from "../features/pixel-map.tsx";
import { barLengths } from "../features/score-bars.ts";
import { classStyle } from "../plot/class-style.ts";
import { formatNumber } from "../ui/format.ts";
import styles from "./methods.module.css";

const [WIDTH, HEIGHT] = [200, 150];

/** The scores from the best column down, beside the chosen pixels if the rows are images. */
export function ColumnSketch({ columns, pixels }: ColumnSelection): ReactNode {
  const lengths = barLengths(columns);
  return (
    <div className={styles.columns}>
      {pixels && <PixelMap {...pixels} />}
      <svg
        role="img"
        aria-label="The scores, best first"
        viewBox={`0 0 1 ${columns.length}`}
        preserveAspectRatio="none"
      >
        {columns.map(({ name, kept }, place) => (
          <rect
            key={name}
            y={place}
            width={Math.max(0.03, lengths[place])}
            height={pixels ? 1.05 : 0.8}
            fill={kept ? "var(--accent)" : "var(--border-strong)"}
          />
        ))}
      </svg>
    </div>
  );
}

export function RangeSketch(ranges: BeforeAndAfter<{ min: number[]; max: number[] }>): ReactNode {
  const span = WIDTH / 2 - 20;
  return (
    <svg role="img" aria-label="The range of each column, before and after" viewBox={`0 0 ${WIDTH} ${HEIGHT}`}>
      {Object.entries(ranges).map(([when, { min, max }], side) => {
        const [least, most] = [Math.min(...min), Math.max(...max)];
        const xOf = (value: number): number => (span * (value - least)) / (most - least);
        const lines = min.map((low: number, j: number) => `M${xOf(low)} ${26 + (105 * j) / min.length}H${xOf(max[j])}`);
        return (
          <g key={when} transform={`translate(${10 + (side * WIDTH) / 2})`} fill="var(--text-muted)" fontSize={10}>
            <text y={15}>{when}</text>
            <path
              d={lines.join("")}
              stroke={side ? "var(--accent)" : "var(--text-muted)"}
              strokeWidth={4}
              strokeLinecap="round"
            />
            <text y={HEIGHT - 8}>{formatNumber(Number(least.toFixed(1)))}</text>
            <text x={span} y={HEIGHT - 8} textAnchor="end">
              {formatNumber(Number(most.toFixed(1)))}
            </text>
          </g>
        );
      })}
    </svg>
  );
}

export function SeriesSketch({ series }: { series: BeforeAndAfter<number[]>[] }): ReactNode {
  const all = series.flatMap(({ before }) => before);
  const [least, most] = [Math.min(...all), Math.max(...all)];
  const band = HEIGHT / series.length;
  return (
    <svg
      role="img"
      aria-label="A series of each class, and its segment means"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      fill="none"
    >
      {[...series.entries()].map(([label, { before, after }]) => {
        const yOf = (value: number): number => band * (label + (most - value) / (most - least));
        const line = before.map((value, at) => `${(WIDTH * (at + 0.5)) / before.length},${yOf(value)}`);
        const steps = after.map((value, at) => `${at ? "V" : "M0 "}${yOf(value)}h${WIDTH / after.length}`);
        return (
          <g key={label} stroke={classStyle(label).colour}>
            <polyline points={line.join(" ")} opacity={0.35} />
            <path d={steps.join("")} strokeWidth={2} />
          </g>
        );
      })}
    </svg>
  );
}
