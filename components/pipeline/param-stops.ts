import type { ParamInfo } from "../../lib/methods/catalog.ts";

const SHARES = [0.1, 0.2, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 25, 30, 40, 50, 60, 75, 90].map((percent) => percent / 100);
const EVEN_STOPS = 20;
/** A range up to here is cut evenly. A wider one goes by powers of ten. */
const MOST_EVEN = 100;

/**
 * The values on a parameter's slider, rising: round ones about its default, and the current one. A first stop of
 * undefined leaves the choice to the method. `size` is the most that `keep` could keep.
 */
export function stopsOf(param: ParamInfo, value: number | undefined, size: number): (number | undefined)[] {
  const own = [param.default, value].filter((one) => typeof one === "number");
  const round = roundValues(param, value, size).map((stop) => Number(stop.toPrecision(12)));
  // Shares and counts do not mix on one slider.
  const stops = [...new Set([...round, ...(param.name === "keep" ? own.slice(-1) : own)])].sort((a, b) => a - b);
  return param.default === undefined ? [undefined, ...stops] : stops;
}

function roundValues(param: ParamInfo, value: number | undefined, size: number): number[] {
  const { name, type, min = 0, max = Number.POSITIVE_INFINITY } = param;
  const usual = typeof param.default === "number" ? param.default : 0;
  if (name === "keep") return (value ?? usual) < 1 ? SHARES : counts(size);
  if (type === "integer") return counts(Math.max(30, 10 * usual || 300)).filter((stop) => stop >= min && stop <= max);
  // A bound itself may be refused, so it is left to be typed.
  const stops =
    max <= MOST_EVEN
      ? Array.from({ length: EVEN_STOPS }, (_, at) => (at * max) / EVEN_STOPS)
      : decades((usual || 1) / 100, (usual || 1) * 100, [1, 2, 5]);
  return stops.filter((stop) => stop > min && stop < max);
}

function counts(most: number): number[] {
  return [1, 2, 3, 4, 5, 6, 7, 8, 9, ...decades(10, most, [1, 1.2, 1.5, 2, 3, 5, 7])].filter((count) => count <= most);
}

function decades(least: number, most: number, digits: number[]): number[] {
  const first = Math.floor(Math.log10(least));
  return Array.from({ length: Math.ceil(Math.log10(most)) - first + 1 }, (_, at) => first + at)
    .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
    .filter((stop) => stop >= least && stop <= most);
}
