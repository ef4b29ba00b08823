import type { ReactNode } from "react";
import { countOf } from "../../lib/base/wording.ts";
import type { RankDiagram, StatisticalTest } from "../../lib/evaluation/comparison.ts";
import { formatP } from "../../lib/evaluation/tables/comparison-tables.ts";
import { ACCENT, MUTED } from "../charts/axis-props.ts";
import charts from "../charts/chart.module.css";
import { ChartFrame } from "../charts/chart-frame.tsx";
import { LETTER_PIXELS, shorten } from "../charts/place-labels.ts";
import { ticksBetween } from "../plot/viewport.ts";
import { SIGNIFICANCE_LEVEL } from "./tests.tsx";

const AXIS_Y = 22;
const BAR_PITCH = 9;
const LINE_PITCH = 21;
const RIGHT_MARGIN = 16;
const BAR = { stroke: ACCENT, strokeWidth: 4, strokeLinecap: "round" } as const;

/** Demšar's diagram, with all names on the left so that long ones fit a narrow screen. */
export function RankChart({ ranking, friedman }: { ranking: RankDiagram; friedman?: StatisticalTest }): ReactNode {
  const { ranks, groups, datasets } = ranking;
  const firstLine = AXIS_Y + (groups.length + 1) * BAR_PITCH + LINE_PITCH / 2;
  const height = firstLine + (ranks.length - 0.5) * LINE_PITCH;
  const rankOf = new Map(ranks.map(({ pipeline, meanRank }) => [pipeline, meanRank]));
  const listed = ranks.map(({ pipeline, meanRank }) => `${pipeline} ${meanRank.toFixed(2)}`).join("; ");

  function draw({ width }: { width: number }): ReactNode {
    const longest = Math.max(...ranks.map(({ pipeline }) => pipeline.length));
    const letters = Math.min(longest, Math.floor((0.45 * width) / LETTER_PIXELS));
    const left = (letters + 9) * LETTER_PIXELS;
    const xOf = (rank = 1): number => left + ((rank - 1) / (ranks.length - 1)) * (width - left - RIGHT_MARGIN);
    const ticks = ticksBetween(1, ranks.length, Math.min(ranks.length - 1, (width - left) / 30));
    return (
      <svg aria-hidden="true" width={width} height={height}>
        <path d={`M${left} ${AXIS_Y}H${xOf(ranks.length)}`} stroke={MUTED} />
        {ticks.map(({ value, text }) => (
          <g key={text} transform={`translate(${xOf(value)} ${AXIS_Y})`}>
            <path d="M0 0V-5" stroke={MUTED} />
            <text y={-9} textAnchor="middle" fill={MUTED} fontSize={11}>
              {text}
            </text>
          </g>
        ))}
        {ranks.map(({ pipeline, meanRank }, place) => (
          <g key={pipeline} transform={`translate(0 ${firstLine + place * LINE_PITCH})`}>
            <path
              d={`M${left - 10} 0H${xOf(meanRank)}V${AXIS_Y - firstLine - place * LINE_PITCH}`}
              fill="none"
              stroke={MUTED}
            />
            <text x={left - 16} dy="0.35em" textAnchor="end" className={charts.label}>
              {shorten(pipeline, letters)} <tspan fontWeight={700}>{meanRank.toFixed(2)}</tspan>
            </text>
          </g>
        ))}
        {groups.map((group, place) => (
          <path
            key={group[0]}
            d={`M${xOf(rankOf.get(group[0])) - 4} ${AXIS_Y + (place + 1) * BAR_PITCH}H${xOf(rankOf.get(group[group.length - 1])) + 4}`}
            {...BAR}
          />
        ))}
      </svg>
    );
  }

  return (
    <>
      <ChartFrame
        title="Mean ranks"
        label={`Mean ranks, best first: ${listed}.`}
        height={`${height}px`}
        entries={[{ title: "No significant difference (Holm, 5%)", mark: <path d="M-7 0H7" {...BAR} /> }]}
      >
        {draw}
      </ChartFrame>
      {friedman && (
        <p className="muted">
          Rank 1 is the best on a data set. Friedman's test over {countOf(datasets, "data set")} finds{" "}
          {friedman.p < SIGNIFICANCE_LEVEL ? "that the ranks differ" : "no difference between the ranks"} (p ={" "}
          {formatP(friedman.p)}).
        </p>
      )}
    </>
  );
}
