// What a prototype's cells may be, if it is to be a row that could be real.
import { countBelow, indexOfLargest, orderBy } from "../../../base/indices.ts";
import { type CategoryGroup, makeCategoriesWhole } from "../../../data/categories.ts";
import { copyOf, type Matrix, rowOf } from "../../../data/matrix.ts";
import type { Tuner } from "./tuner.ts";

/** A column with more values than this is rounded only at the end, which moves it too little to matter. */
export const FEW_VALUES = 64;

/** In the data's units. */
export interface Possible {
  groups: CategoryGroup[];
  /** The bounds of each column, which may be infinite. */
  min: Float64Array;
  max: Float64Array;
  /** By column, the only values that it may take, ascending. */
  values: Map<number, Float64Array>;
}

export function madePossible(points: Matrix, { groups, min, max, values }: Possible): Matrix {
  const possible = copyOf(points);
  for (let row = 0; row < points.rows; row++) {
    const cells = rowOf(possible, row);
    for (let j = 0; j < cells.length; j++) cells[j] = Math.min(max[j], Math.max(min[j], cells[j]));
    for (const [j, allowed] of values) cells[j] = nearestOf(allowed, cells[j]);
    makeCategoriesWhole(cells, groups);
  }
  return possible;
}

export function nearestOf(ascending: Float64Array, value: number): number {
  const above = Math.min(ascending.length - 1, countBelow(ascending, value));
  const below = Math.max(0, above - 1);
  return value - ascending[below] <= ascending[above] - value ? ascending[below] : ascending[above];
}

/** One source column, and the whole values that it may take, in working units. */
interface Choice {
  places: number[];
  /** The cells of the whole value that is nearest to a prototype. */
  nearest(prototype: Float32Array): number[];
}

/** Makes the prototypes' cells whole a few at a time, so that the others can make up for each. */
export class Holder {
  private readonly choices: Choice[];
  private open: Int32Array;
  private readonly total: number;

  /** The working units must no longer change. */
  constructor(
    private readonly tuner: Tuner,
    { groups, values }: Possible,
  ) {
    const { space } = tuner;
    const nominal = groups.map((group): Choice => {
      const { places } = group;
      const [off, on] = [group.off, group.on].map((cells) => cells.map((cell, at) => space.enter(cell, places[at])));
      return {
        places,
        nearest(prototype) {
          const savings = places.map((j, at) => (on[at] - off[at]) * (2 * prototype[j] - off[at] - on[at]));
          const best = indexOfLargest(
            savings.map((saving, at) => (on[at] === off[at] ? Number.NEGATIVE_INFINITY : saving)),
          );
          return off.with(best, on[best]);
        },
      };
    });
    const numeric = [...values]
      .filter(([, allowed]) => allowed.length <= FEW_VALUES)
      .map(([j, allowed]): Choice => {
        const entered = allowed.map((value) => space.enter(value, j));
        return { places: [j], nearest: (prototype) => [nearestOf(entered, prototype[j])] };
      });
    this.choices = [...nominal, ...numeric];
    this.total = this.choices.length * space.seats;
    this.open = new Int32Array(this.total).map((_, cell) => cell);
  }

  /** Holds cells until this share of them is held, those that have to move least first. */
  holdUpTo(share: number): void {
    const { choices, open } = this;
    const { prototypes, space } = this.tuner;
    const count = open.length - Math.floor((1 - share) * this.total);
    if (count <= 0) return;
    const order = orderBy(
      Float64Array.from(open, (cell) => {
        const { places, nearest } = choices[cell % choices.length];
        const prototype = prototypes.row(Math.floor(cell / choices.length));
        return nearest(prototype).reduce((cost, value, at) => cost + (value - prototype[places[at]]) ** 2, 0);
      }),
      "ascending",
    ).map((place) => open[place]);
    for (const cell of order.subarray(0, count)) {
      const { places, nearest } = choices[cell % choices.length];
      const seat = Math.floor(cell / choices.length);
      for (const [at, value] of nearest(prototypes.row(seat)).entries()) prototypes.hold(seat, places[at], value);
    }
    this.open = order.subarray(count);
    space.placePrototypes();
  }
}
