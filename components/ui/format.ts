import { formatCount } from "../../lib/base/wording.ts";

/** A figure that is already in percent. */
export function formatPercent(percent: number, decimals = 2): string {
  return `${percent.toFixed(decimals)}%`;
}

/** With its sign, and a true minus. */
export function formatDifference(difference: number, decimals = 2): string {
  const size = Math.abs(difference).toFixed(decimals);
  return Number(size) === 0 ? size : `${difference < 0 ? "−" : "+"}${size}`;
}

/** About four significant digits, for a value of any size. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return value.toExponential(2);
  return size >= 1000 ? formatCount(value) : String(Number(value.toPrecision(4)));
}
