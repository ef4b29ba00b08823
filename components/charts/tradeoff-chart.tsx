import { type ReactNode, useState } from "react";
import { CartesianGrid, ReferenceLine, Scatter, ScatterChart, XAxis, YAxis } from "recharts";
import type { MeasureName } from "../../lib/evaluation/measures.ts";
import { measureTitle } from "../results/measure-words.ts";
import { acrossAxis, CHART, logTicks, measureAxis } from "./axis-props.ts";
import styles from "./chart.module.css";
import { ChartFrame, type KeyEntry } from "./chart-frame.tsx";
import { Mark, type PlacedPoint, TradeoffMarks, type TradeoffPoint } from "./tradeoff-marks.tsx";

interface TradeoffChartProps {
  points: readonly TradeoffPoint[];
  measure: MeasureName;
  height: string;
  /** A line to reach: a least value or a greatest size. */
  goal?: { y: number } | { x: number };
  /** What guessing scores. It is drawn where it is near enough to matter. */
  guess?: number;
  /** Fits the upright axis to the front, and leaves out what falls far behind it. */
  fitsFront?: boolean;
  controls?: ReactNode;
}

const KINDS: (Pick<TradeoffPoint, "kind" | "onFront"> & { title: string })[] = [
  { title: "Winner", kind: "winner", onFront: true },
  { title: "On the Pareto front", kind: "pipeline", onFront: true },
  { title: "Behind the front", kind: "pipeline", onFront: false },
  { title: "Dropped early", kind: "dropped", onFront: false },
  { title: "All rows", kind: "full", onFront: false },
  { title: "Random, of the same size", kind: "random", onFront: false },
];
const GOAL = { stroke: "var(--good)", strokeDasharray: "5 4", strokeWidth: 1.5 };
const GUESS = { stroke: "var(--warning)", strokeDasharray: "2 3", strokeWidth: 1.5 };
const TOOLTIP_GAP = 14;

/** A measure against the size that is left, with the Pareto front. */
export function TradeoffChart({
  points: all,
  measure,
  height,
  goal,
  guess,
  fitsFront,
  controls,
}: TradeoffChartProps): ReactNode {
  const goals = goal && "y" in goal ? [goal.y] : [];
  const points = fitsFront ? nearFront(all, goals) : all;
  const [hovered, setHovered] = useState<PlacedPoint | null>(null);
  const least = Math.min(10, ...points.map(({ size }) => size), goal && "x" in goal ? goal.x : 100) / 1.6;
  const scores = [...points.map(({ value }) => value), ...goals];
  const showsGuess = guess !== undefined && isNear(guess, scores, 1);
  const values = showsGuess ? [...scores, guess] : scores;
  const entries: KeyEntry[] = KINDS.filter(({ kind, onFront }) =>
    points.some((point) => point.kind === kind && (kind !== "pipeline" || point.onFront === onFront)),
  ).map(({ title, ...mark }) => ({ title, mark: <Mark {...mark} /> }));
  if (goal) entries.push({ title: "Goal", mark: <path d="M-9 0H9" {...GOAL} /> });
  if (showsGuess) entries.push({ title: "Guessing", mark: <path d="M-9 0H9" {...GUESS} /> });
  const title = `${measureTitle(measure)} against size`;
  const front = points.filter(({ onFront }) => onFront).map((point) => point.title);

  return (
    <ChartFrame {...{ title, height, entries, controls }} label={`${title}. On the Pareto front: ${front.join("; ")}.`}>
      {(size) => (
        <>
          <ScatterChart {...CHART} {...size}>
            <CartesianGrid stroke="var(--border)" strokeOpacity={0.7} />
            <XAxis
              {...acrossAxis("Size kept: rows × columns, log scale")}
              dataKey="size"
              scale="log"
              domain={[least, 130]}
              ticks={logTicks(least, 100)}
              tickFormatter={(tick) => `${tick}%`}
            />
            <YAxis {...measureAxis(measure, values)} dataKey="value" />
            {/* The axes need a series; the marks are drawn together, so that their names can keep apart. */}
            <Scatter
              data={points.map(({ size, value }) => ({ size, value }))}
              shape={<g />}
              isAnimationActive={false}
            />
            {goal && <ReferenceLine {...goal} {...GOAL} />}
            {showsGuess && <ReferenceLine y={guess} {...GUESS} />}
            <TradeoffMarks points={points} onHover={setHovered} />
          </ScatterChart>
          {hovered && (
            <div
              className={styles.tooltip}
              style={{
                position: "absolute",
                top: Math.min(hovered.y, size.height - 90),
                ...(hovered.x > size.width / 2
                  ? { right: size.width - hovered.x + TOOLTIP_GAP }
                  : { left: hovered.x + TOOLTIP_GAP }),
              }}
            >
              <strong>{hovered.title}</strong>
              {hovered.details.map((line) => (
                <span key={line}>{line}</span>
              ))}
              {hovered.onOpen && <span className="muted">Click to open it in the workbench</span>}
            </div>
          )}
        </>
      )}
    </ChartFrame>
  );
}

/** Whether it lies among `values`, or beyond them by at most `slack` times their range. */
function isNear(value: number, values: readonly number[], slack: number): boolean {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return value >= least - slack * (most - least) && value <= most + slack * (most - least);
}

function nearFront(points: readonly TradeoffPoint[], goals: number[]): readonly TradeoffPoint[] {
  const spanned = [
    ...points.filter(({ onFront, kind }) => onFront || kind === "winner").map(({ value }) => value),
    ...goals,
  ];
  return spanned.length < 2 ? points : points.filter(({ value }) => isNear(value, spanned, 0.25));
}
