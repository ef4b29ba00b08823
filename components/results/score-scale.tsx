import type { ReactNode } from "react";
import type { MeasureName } from "../../lib/evaluation/measures.ts";
import styles from "./score-scale.module.css";
import { leastSpanOf, measureText } from "./scorecard.ts";
import type { ScaleMark } from "./standing.ts";

/** Marks at their true places, each joined to a label. The labels are spaced evenly, so close marks never collide. */
export function ScoreScale({ marks, measure }: { marks: ScaleMark[]; measure: MeasureName }): ReactNode {
  if (marks.length < 2) return null;
  const labelAt = (place: number): number => (100 * (place + 0.5)) / marks.length;
  const [start, end] = [labelAt(0), labelAt(marks.length - 1)];
  const [worst, best] = [marks[0].value, marks[marks.length - 1].value];
  const span = Math.max(Math.abs(best - worst), leastSpanOf(measure)) || 1;
  const placeOf = (value: number): string => `${start + ((end - start) * Math.abs(value - worst)) / span}%`;
  const own = marks.find((mark) => mark.own);
  return (
    <div className={styles.scale}>
      <svg aria-hidden="true">
        <line className={styles.track} x1={`${start}%`} x2={`${end}%`} y1={7} y2={7} />
        {own && <line className={styles.reached} x1={`${start}%`} x2={placeOf(own.value)} y1={7} y2={7} />}
        {marks.map(({ title, value }, place) => (
          <g key={title}>
            <line className={styles.leader} x1={placeOf(value)} y1={9} x2={`${labelAt(place)}%`} y2={25} />
            <circle className={styles.other} cx={placeOf(value)} cy={7} r={3.5} />
          </g>
        ))}
        {own && <circle className={styles.own} cx={placeOf(own.value)} cy={7} r={6.5} />}
      </svg>
      <dl>
        {marks.map((mark) => (
          <div key={mark.title} data-own={mark.own}>
            <dt>{mark.title}</dt>
            <dd>{measureText(measure, mark.value)}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
