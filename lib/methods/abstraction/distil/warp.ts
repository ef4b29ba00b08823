// The first guess at each column's units: half its values and half their ranks, weighted by the teacher's interest.
import { countBelow } from "../../../base/indices.ts";
import { deviation, mean } from "../../../base/summaries.ts";
import type { Feature } from "../../../data/dataset.ts";
import { placeAmong, valueAt, type Warp } from "../../learned-map.ts";

export const MOST_KNOTS = 33;
/** Against the mean. A column without any weight could not be written in its own units again. */
const LEAST_IMPORTANCE = 1e-3;

/** The coded columns of each of the source's. */
export function sourceColumns(features: readonly Feature[]): number[][] {
  const byName = new Map<string, number[]>();
  for (const [j, { name }] of features.entries()) byName.set(name, [...(byName.get(name) ?? []), j]);
  return [...byName.values()];
}

/** `sorted` holds the values of each column, ascending. */
export function firstWarp(sorted: Float64Array[], features: readonly Feature[], importances: Float64Array): Warp {
  const shared = new Float64Array(features.length);
  for (const places of sourceColumns(features)) {
    const total = places.reduce((sum, j) => sum + importances[j], 0);
    for (const j of places) shared[j] = total;
  }
  const usual = mean(shared) || 1;
  const warps = sorted.map((values, j) => {
    const { knots, heights } = features[j].category === undefined ? numericWarp(values) : markWarp(values);
    const weight = Math.sqrt(Math.max(LEAST_IMPORTANCE, shared[j] / usual));
    return { knots, heights: heights.map((height) => weight * height) };
  });
  return { knots: warps.map(({ knots }) => knots), heights: warps.map(({ heights }) => heights) };
}

type ColumnWarp = Record<keyof Warp, Float64Array>;

function markWarp(sorted: Float64Array): ColumnWarp {
  const knots = Float64Array.from(new Set([sorted[0], sorted[sorted.length - 1]]));
  const centre = mean(sorted.map((value) => placeAmong(knots, value)));
  return { knots, heights: knots.map((_, place) => place - centre) };
}

function numericWarp(sorted: Float64Array): ColumnWarp {
  const last = sorted.length - 1;
  const quantiles = Array.from({ length: MOST_KNOTS }, (_, i) => sorted[Math.round((i * last) / (MOST_KNOTS - 1))]);
  const knots = Float64Array.from(new Set(quantiles));
  if (knots.length === 1) return { knots, heights: Float64Array.of(0) };
  const unit = Math.max(-sorted[0], sorted[last]);
  const ranks = knots.map((knot) => (countBelow(sorted, knot) + sorted.lastIndexOf(knot)) / 2);
  const places = sorted.map((value) => placeAmong(knots, value));
  const standard = (heights: Float64Array): Float64Array => {
    const warped = places.map((place) => valueAt(heights, place));
    const [centre, spread] = [mean(warped), deviation(warped) || 1];
    return heights.map((height) => (height - centre) / spread);
  };
  const byRank = standard(ranks);
  return {
    knots,
    heights: standard(standard(knots.map((knot) => knot / unit)).map((height, i) => height + byRank[i])),
  };
}
