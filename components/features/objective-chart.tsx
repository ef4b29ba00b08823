import type { ReactNode } from "react";
import { CartesianGrid, Line, LineChart, XAxis, YAxis } from "recharts";
import { countOf } from "../../lib/base/wording.ts";
import { ACCENT, acrossAxis, CHART, upAxis } from "../charts/axis-props.ts";
import { ChartFrame } from "../charts/chart-frame.tsx";
import { LineTooltip } from "../charts/line-tooltip.tsx";
import { ticksBetween } from "../plot/viewport.ts";
import { formatNumber } from "../ui/format.ts";

export function ObjectiveChart({ objective }: { objective: readonly number[] }): ReactNode {
  const data = objective.map((value, at) => ({ iteration: at + 1, value }));
  const [first, last] = [objective[0], objective[objective.length - 1]].map(formatNumber);
  return (
    <ChartFrame
      title="Objective per iteration"
      label={`The objective goes from ${first} to ${last} in ${countOf(objective.length, "iteration")}.`}
      height="16rem"
    >
      {(size) => (
        <LineChart {...CHART} {...size} data={data}>
          <CartesianGrid stroke="var(--border)" vertical={false} />
          <XAxis
            {...acrossAxis("Iteration")}
            dataKey="iteration"
            domain={[1, data.length]}
            ticks={ticksBetween(1, data.length, Math.min(6, data.length - 1)).map(({ value }) => value)}
          />
          <YAxis {...upAxis("Objective", objective)} width={76} />
          <LineTooltip heading={(iteration) => `Iteration ${iteration}`} format={(value) => value.toPrecision(7)} />
          <Line
            dataKey="value"
            name="Objective"
            stroke={ACCENT}
            strokeWidth={data.length > 100 ? 1 : 2}
            dot={false}
            isAnimationActive={false}
          />
        </LineChart>
      )}
    </ChartFrame>
  );
}
