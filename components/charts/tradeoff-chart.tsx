import { type ReactNode, useState } from "react";
import { CartesianGrid, ReferenceLine, Scatter, ScatterChart, XAxis, YAxis } from "recharts";
import { MEASURES, type MeasureName } from "../../lib/evaluation/measures.ts";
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
const TOOLTIP_GAP = 14;

/** A measure against the size that is left, with the Pareto front. */
export function TradeoffChart({ points, measure, height, goal, controls }: TradeoffChartProps): ReactNode {
  const [hovered, setHovered] = useState<PlacedPoint | null>(null);
  const least = Math.min(10, ...points.map(({ size }) => size), goal && "x" in goal ? goal.x : 100) / 1.6;
  const values = [...points.map(({ value }) => value), ...(goal && "y" in goal ? [goal.y] : [])];
  const entries: KeyEntry[] = KINDS.filter(({ kind, onFront }) =>
    points.some((point) => point.kind === kind && (kind !== "pipeline" || point.onFront === onFront)),
  ).map(({ title, ...mark }) => ({ title, mark: <Mark {...mark} /> }));
  if (goal) entries.push({ title: "Goal", mark: <path d="M-9 0H9" {...GOAL} /> });
  const title = `${MEASURES[measure].title} against size`;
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
