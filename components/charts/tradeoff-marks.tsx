import type { ReactNode } from "react";
import { usePlotArea, useXAxisScale, useYAxisScale } from "recharts";
import { ACCENT, MUTED } from "./axis-props.ts";
import styles from "./chart.module.css";
import { placeLabels, shorten } from "./place-labels.ts";

export interface TradeoffPoint {
  title: string;
  /** The share of the cells that is kept, in percent. */
  size: number;
  value: number;
  kind: "pipeline" | "winner" | "dropped" | "full" | "random";
  /** No other point is both smaller and better. */
  onFront: boolean;
  /** Lines for the tooltip. */
  details: string[];
  onOpen?(): void;
}

export interface PlacedPoint extends TradeoffPoint {
  x: number;
  y: number;
}

const MOST_LETTERS = 34;
/** With more points than this, only those on the front are named. */
const MOST_ALL_NAMED = 30;

export function Mark({ kind, onFront }: Pick<TradeoffPoint, "kind" | "onFront">): ReactNode {
  if (kind === "random") return <path d="M-3.5-3.5l7 7m0-7l-7 7" stroke={MUTED} strokeWidth={1.5} />;
  if (kind === "full") return <path d="M0-6.5L6.5 0L0 6.5L-6.5 0Z" fill="var(--text)" />;
  if (kind === "dropped") return <circle r={2.5} fill={MUTED} opacity={0.6} />;
  if (kind === "winner")
    return (
      <path d="M0-8L2.3-3.2L7.6-2.5L3.8 1.2L4.7 6.5L0 4L-4.7 6.5L-3.8 1.2L-7.6-2.5L-2.3-3.2Z" fill="var(--good)" />
    );
  return <circle r={4.5} fill={onFront ? ACCENT : "var(--surface)"} stroke={ACCENT} strokeWidth={1.5} />;
}

interface MarksProps {
  points: readonly TradeoffPoint[];
  onHover(point: PlacedPoint | null): void;
}

/** The front as a staircase, the points, and as many of their names as fit. */
export function TradeoffMarks({ points, onHover }: MarksProps): ReactNode {
  const [scaleX, scaleY, area] = [useXAxisScale(), useYAxisScale(), usePlotArea()];
  if (!scaleX || !scaleY || !area) return null;
  const crowded = points.filter(({ kind }) => kind !== "random").length > MOST_ALL_NAMED;
  const urgency = ({ kind, onFront }: TradeoffPoint): number => (kind === "winner" ? 2 : Number(onFront));
  const placed = points
    .map((point, id) => {
      const named = point.kind !== "random" && point.kind !== "dropped" && (!crowded || urgency(point) > 0);
      const text = named ? shorten(point.title, MOST_LETTERS) : "";
      return { ...point, id, text, x: scaleX(point.size) ?? 0, y: scaleY(point.value) ?? 0 };
    })
    .sort((a, b) => urgency(b) - urgency(a));
  const boxes = placeLabels(placed, { ...area, y: 0, height: area.y + area.height });
  const front = placed.filter(({ onFront }) => onFront).sort((a, b) => a.x - b.x);
  const stairs = `${front.map(({ x, y }, at) => (at === 0 ? `M${x} ${y}` : `H${x}V${y}`)).join("")}H${area.x + area.width}`;
  return (
    <g>
      {front.length > 0 && <path d={stairs} fill="none" stroke={ACCENT} strokeWidth={1.5} opacity={0.5} />}
      {placed.toReversed().map((point) => (
        <g
          key={point.id}
          data-point={point.kind}
          transform={`translate(${point.x} ${point.y})`}
          cursor={point.onOpen && "pointer"}
          onPointerEnter={() => onHover(point)}
          onPointerLeave={() => onHover(null)}
          onPointerUp={({ pointerType, button }) => pointerType === "mouse" && button === 0 && point.onOpen?.()}
        >
          <circle r={9} fillOpacity={0} />
          <Mark {...point} />
        </g>
      ))}
      {placed.map(({ id, text }, at) => {
        const box = boxes[at];
        return (
          box && (
            <text key={id} x={box.x} y={box.y + box.height / 2} dy="0.35em" className={styles.label}>
              {text}
            </text>
          )
        );
      })}
    </g>
  );
}
