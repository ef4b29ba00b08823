// How every recharts chart draws its axes.

import type { XAxisProps, YAxisProps } from "recharts";
import { MEASURES, type MeasureName } from "../../lib/evaluation/measures.ts";
import { ticksBetween } from "../plot/viewport.ts";
import { measureTitle } from "../results/measure-words.ts";
import { formatNumber } from "../ui/format.ts";

export const ACCENT = "var(--accent-text)";
export const MUTED = "var(--text-muted)";
export const CHART = { margin: { top: 10, right: 18, bottom: 0, left: 0 }, accessibilityLayer: false };

const TEXT = { fill: MUTED, fontSize: 11 };
const AXIS = { type: "number", stroke: "var(--border-strong)", tick: TEXT, tickFormatter: formatNumber } as const;

export function acrossAxis(title: string): XAxisProps {
  return {
    ...AXIS,
    height: 42,
    label: { ...TEXT, value: title, position: "insideBottom", offset: 4, fontWeight: 500 },
  };
}

/** Spans the values with a little room, but has no tick past `ceiling`. */
export function upAxis(title: string, values: readonly number[], ceiling = Infinity): YAxisProps {
  const [least, most] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const size = Math.max(Math.abs(least), Math.abs(most));
  const room = most - least > 1e-9 * size ? 0.09 * (most - least) : 0.02 * size || 1;
  const domain = [least - room, most + room];
  return {
    ...AXIS,
    width: 62,
    domain,
    ticks: ticksBetween(domain[0], domain[1], 7).flatMap(({ value }) => (value <= ceiling ? value : [])),
    label: { ...TEXT, value: title, position: "insideLeft", angle: -90, textAnchor: "middle", fontWeight: 500 },
  };
}

export function measureAxis(measure: MeasureName, values: readonly number[]): YAxisProps {
  const { percent, better } = MEASURES[measure];
  const words = `${measureTitle(measure)}${percent ? ", %" : ""}${better === "lower" ? " (lower is better)" : ""}`;
  return upAxis(words, values, percent ? 100 : Infinity);
}

/** Round values for a logarithmic axis. */
export function logTicks(least: number, most: number): number[] {
  const first = Math.floor(Math.log10(least));
  const decades = Math.ceil(Math.log10(most)) - first;
  return Array.from({ length: decades + 1 }, (_, at) => first + at)
    .flatMap((power) => (decades > 4 ? [1] : [1, 2, 5]).map((digit) => Number(`${digit}e${power}`)))
    .filter((tick) => tick >= least && tick <= most);
}
