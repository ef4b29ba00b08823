import type { MouseEvent, ReactNode } from "react";
import { MEASURES, type MeasureName } from "../../lib/evaluation/measures.ts";
import type { SizePoint } from "../../workers/api/sizes.ts";
import { paramText } from "../pipeline/step-text.ts";
import { ticksBetween } from "../plot/viewport.ts";
import { measurePhrase } from "../results/measure-words.ts";
import { leastSpanOf, measureText } from "../results/scorecard.ts";
import styles from "./sizes.module.css";

interface SizeChartProps {
  /** The sizes on the axis, measured or not. */
  shares: readonly number[];
  points: readonly SizePoint[];
  current: number;
  knee: number | undefined;
  measure: MeasureName;
  onPick(share: number): void;
}

const [WIDTH, HEIGHT] = [280, 124];
const AREA = { left: 38, right: WIDTH - 12, top: 16, bottom: HEIGHT - 20 };

/** The score against the size, beside that of random rows. A click picks the nearest size. */
export function SizeChart({ shares, points, current, knee, measure, onPick }: SizeChartProps): ReactNode {
  // Evenly spaced, as the slider's stops below are.
  const step = (AREA.right - AREA.left) / (shares.length - 1);
  const xOf = (share: number): number => AREA.left + step * shares.indexOf(share);
  const values = points.flatMap(({ score, random }) => [score, random ?? score]);
  const [least, most] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const room =
    Math.max(0.06 * (most - least), (leastSpanOf(measure) - (most - least)) / 2) || 0.01 * Math.abs(most) || 1;
  const [low, high] = [least - room, most + room];
  const yOf = (value: number): number => AREA.bottom - ((AREA.bottom - AREA.top) * (value - low)) / (high - low);
  const lineOf = (key: "score" | "random"): string =>
    points.flatMap((point) => (point[key] === null ? [] : `${xOf(point.share)},${yOf(point[key])}`)).join(" ");
  const ticks = values.length > 0 ? ticksBetween(low, high, 5) : [];
  const figuresOf = ({ share, score, random }: SizePoint): string =>
    `${paramText("keep", share)}: ${measureText(measure, score)}, random ${measureText(measure, random ?? undefined)}`;

  function pick({ currentTarget, clientX }: MouseEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    const place = Math.round((((clientX - left) * WIDTH) / width - AREA.left) / step);
    onPick(shares[Math.max(0, Math.min(shares.length - 1, place))]);
  }

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the slider below is the same control for the keyboard
    <svg
      role="img"
      aria-label={`The ${measurePhrase(measure)} by size. ${points.map(figuresOf).join("; ")}`}
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      className={styles.chart}
      onClick={pick}
    >
      <line className={styles.current} x1={xOf(current)} x2={xOf(current)} y1={AREA.top - 4} y2={AREA.bottom + 3} />
      {ticks.map(({ value, text }) => (
        <g key={text} transform={`translate(0 ${yOf(value)})`}>
          <line className={styles.grid} x1={AREA.left - 4} x2={AREA.right + 4} />
          <text x={AREA.left - 8} dy="0.35em" textAnchor="end">
            {text}
            {MEASURES[measure].percent && text.length < 4 && "%"}
          </text>
        </g>
      ))}
      {shares.map((share, place) => (
        <text key={share} x={xOf(share)} y={HEIGHT - 4} textAnchor="middle">
          {(shares.length <= 6 || (shares.length - place) % 2 === 1) && `${Number((100 * share).toPrecision(2))}%`}
        </text>
      ))}
      <polyline className={styles.random} points={lineOf("random")} />
      <polyline className={styles.own} points={lineOf("score")} />
      {points.map((point) => (
        <g key={point.share} transform={`translate(${xOf(point.share)} 0)`}>
          <title>{figuresOf(point)}</title>
          <rect x={-step / 2} width={step} height={HEIGHT} fill="transparent" />
          {point.random !== null && <circle className={styles.randomDot} cy={yOf(point.random)} r={1.8} />}
          <circle className={styles.dot} cy={yOf(point.score)} r={point.share === current ? 4 : 2.5} />
          {point.share === knee && (
            <>
              <circle className={styles.knee} cy={yOf(point.score)} r={6.5} />
              <text className={styles.kneeText} y={yOf(point.score) - 10} textAnchor="middle">
                knee
              </text>
            </>
          )}
        </g>
      ))}
    </svg>
  );
}
