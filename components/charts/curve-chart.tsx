import type { ReactNode } from "react";
import { CartesianGrid, Line, LineChart, ReferenceLine, XAxis, YAxis } from "recharts";
import { countOf } from "../../lib/base/wording.ts";
import type { FeatureCurve } from "../../lib/evaluation/comparison.ts";
import type { MeasureName } from "../../lib/evaluation/measures.ts";
import { curveTable } from "../../lib/evaluation/tables/comparison-tables.ts";
import { measureTitle } from "../results/measure-words.ts";
import { measureText } from "../results/scorecard.ts";
import { Callout } from "../ui/callout.tsx";
import { Stack } from "../ui/layout.tsx";
import { ACCENT, acrossAxis, CHART, MUTED, measureAxis } from "./axis-props.ts";
import { ChartFrame } from "./chart-frame.tsx";
import { ExportMenu } from "./export-menu.tsx";
import { LineTooltip } from "./line-tooltip.tsx";

const OWN = { stroke: ACCENT, strokeWidth: 2 };
const RANDOM = { stroke: MUTED, strokeWidth: 1.5, strokeDasharray: "5 3" };
const ALL = { stroke: "var(--text)", strokeWidth: 1.5, strokeDasharray: "1 3" };

/** A measure over the number of columns kept, beside random columns and all of them, and the verdict on it. */
export function CurveChart({ curve, measure }: { curve: FeatureCurve; measure: MeasureName }): ReactNode {
  const { points, allColumns, method, verdict } = curve;
  const data = points.map(({ columns, measures, random }) => ({
    columns,
    own: measures[measure],
    random: random[measure],
  }));
  const all = allColumns.measures[measure];
  const values = [all, ...data.flatMap(({ own, random }) => [own, random])].filter((value) => value !== undefined);
  const counts = points.map(({ columns }) => columns);
  const title = `${measureTitle(measure)} by columns kept`;
  const figures = data.map(({ columns, own }) => `${measureText(measure, own)} with ${columns}`).join(", ");
  return (
    <Stack>
      <ChartFrame
        title={title}
        label={`${title}: ${figures}, and ${measureText(measure, all)} with all.`}
        height="15rem"
        controls={<ExportMenu name="curve" table={() => curveTable(curve)} />}
        entries={[
          { title: method, mark: <path d="M-9 0H9" {...OWN} /> },
          { title: "Random columns", mark: <path d="M-9 0H9" {...RANDOM} /> },
          { title: `All ${countOf(allColumns.columns, "column")}`, mark: <path d="M-9 0H9" {...ALL} /> },
        ]}
      >
        {(size) => (
          <LineChart {...CHART} {...size} data={data}>
            <CartesianGrid stroke="var(--border)" vertical={false} />
            <XAxis
              {...acrossAxis("Columns kept, log scale")}
              dataKey="columns"
              scale="log"
              domain={[0.9 * counts[0], 1.1 * counts[counts.length - 1]]}
              ticks={counts}
            />
            <YAxis {...measureAxis(measure, values)} />
            <LineTooltip heading={(x) => countOf(x, "column")} format={(value) => measureText(measure, value)} />
            {all !== undefined && <ReferenceLine y={all} {...ALL} />}
            <Line dataKey="random" name="Random" {...RANDOM} dot={data.length === 1} isAnimationActive={false} />
            <Line dataKey="own" name={method} {...OWN} dot={{ r: 2.5, fill: ACCENT }} isAnimationActive={false} />
          </LineChart>
        )}
      </ChartFrame>
      {verdict && <Callout tone={verdict.outcome === "better" ? "good" : "warning"}>{verdict.statement}</Callout>}
    </Stack>
  );
}
