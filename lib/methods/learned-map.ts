// The space of `distil`: each column is bent by a rising line through its knots, and the results may then be mixed.
import { z } from "zod";
import { countBelow } from "../base/indices.ts";
import { type Work, within } from "../base/work.ts";
import { type Matrix, mapCells, matrixOf, rowRange, zeros } from "../data/matrix.ts";
import { multiply } from "../linalg/product.ts";

const numbers = z.array(z.number());
const CELLS_PER_PAUSE = 1e6;

export const learnedMapSchema = z.object({
  kind: z.literal("learned-map"),
  /** For each column, ascending values and what each becomes. Between them it interpolates, and it holds the ends. */
  knots: z.array(numbers.min(1)),
  heights: z.array(numbers.min(1)),
  /** For each column, what a height of 1 adds to each axis. Null if each column is an axis of its own. */
  mix: z.array(numbers.min(1)).nullable(),
});

export type LearnedMap = z.infer<typeof learnedMapSchema>;

/** Where `value` lies among the ascending knots: 2.25 is a quarter of the way from the third to the fourth. */
export function placeAmong(knots: ArrayLike<number>, value: number): number {
  const above = countBelow(knots, value);
  if (above === 0) return Number.isNaN(value) ? value : 0;
  if (above === knots.length) return above - 1;
  // Halving first keeps the difference of huge values finite.
  return above - 1 + (value / 2 - knots[above - 1] / 2) / (knots[above] / 2 - knots[above - 1] / 2);
}

/** The inverse of `placeAmong`. */
export function valueAt(knots: ArrayLike<number>, place: number): number {
  const below = Math.floor(place);
  const share = place - below;
  return share === 0 ? knots[below] : (1 - share) * knots[below] + share * knots[below + 1];
}

export interface Warp {
  knots: Float64Array[];
  heights: Float64Array[];
}

export function warpValue({ knots, heights }: Warp, value: number, col: number): number {
  return valueAt(heights[col], placeAmong(knots[col], value));
}

export function unwarp({ knots, heights }: Warp, height: number, col: number): number {
  return valueAt(knots[col], placeAmong(heights[col], height));
}

export function warpRows(warp: Warp, rows: Matrix): Matrix {
  return mapCells(rows, (value, j) => warpValue(warp, value, j));
}

export function warpOf({ knots, heights }: LearnedMap): Warp {
  return {
    knots: knots.map((list) => Float64Array.from(list)),
    heights: heights.map((list) => Float64Array.from(list)),
  };
}

export function axisCount({ knots, mix }: LearnedMap): number {
  return mix ? mix[0].length : knots.length;
}

/** Whether its lists fit each other, and rows of this many columns. */
export function fitsColumns({ knots, heights, mix }: LearnedMap, cols: number): boolean {
  const rises = (list: number[]): boolean => list.every((knot, at) => at === 0 || knot > list[at - 1]);
  return (
    [knots, heights, mix ?? knots].every(({ length }) => length === cols) &&
    knots.every((list, j) => list.length === heights[j].length && rises(list)) &&
    (mix ?? []).every(({ length }, _, all) => length === all[0].length)
  );
}

export function* mapRows(map: LearnedMap, rows: Matrix): Work<Matrix> {
  const warp = warpOf(map);
  const mix = map.mix && matrixOf(map.mix);
  const mapped = zeros(rows.rows, axisCount(map));
  const stride = Math.ceil(CELLS_PER_PAUSE / rows.cols);
  for (let first = 0; first < rows.rows; first += stride) {
    const done = first / rows.rows;
    const warped = warpRows(warp, rowRange(rows, first, Math.min(rows.rows, first + stride)));
    mapped.values.set((mix ? yield* within(done, done, multiply(warped, mix)) : warped).values, first * mapped.cols);
    yield done;
  }
  return mapped;
}
