import { categoryGroups } from "../../../data/categories.ts";
import type { Dataset, Feature, Targets } from "../../../data/dataset.ts";
import { columnOf, type Matrix, mapCells } from "../../../data/matrix.ts";
import { standardTarget } from "../../../learners/goal.ts";
import { FEW_VALUES, nearestOf, type Possible } from "../soft/possible.ts";

const MOST_DECIMALS = 12;
/** A lone value with so many more decimals than all others is the mean that filled the gaps. */
const TELLING_DECIMALS = 3;

/** Real categories, and numbers that some row has. So whole numbers stay whole, and no value is invented. */
export function valuesInUse(sorted: Float64Array[], { features }: Dataset): Possible {
  const values = new Map<number, Float64Array>();
  for (const [j, column] of sorted.entries()) {
    if (features[j].category !== undefined && features[j].units) continue;
    values.set(j, withoutFilling(distinctOf(column), features[j]));
  }
  return {
    groups: categoryGroups(features),
    min: Float64Array.from(sorted, (column) => column[0]),
    max: Float64Array.from(sorted, (column) => column[column.length - 1]),
    values,
  };
}

/** From standard units to values that some row has. A target of few values is left as a mean, which says more. */
export function targetsInUse(standard: Matrix, targets: Targets): Targets {
  const columns = targets.names.map((_, j) => {
    const column = columnOf(targets, j);
    const { restore } = standardTarget(column);
    return { restore, known: distinctOf(column.sort()) };
  });
  const restored = mapCells(standard, (value, j) => {
    const { restore, known } = columns[j];
    const inRange = Math.min(known[known.length - 1], Math.max(known[0], restore(value)));
    return known.length > FEW_VALUES ? nearestOf(known, inRange) : inRange;
  });
  return { names: targets.names, ...restored };
}

function distinctOf(sorted: Float64Array): Float64Array {
  return sorted.filter((value, at) => value !== sorted[at - 1]);
}

function withoutFilling(distinct: Float64Array, { units }: Feature): Float64Array {
  if (!units || distinct.length < 3) return distinct;
  const decimals = distinct.map((value) => decimalsOf(value * units.scale + units.offset, Math.abs(units.offset)));
  const [second, most] = decimals.toSorted().slice(-2);
  return most >= second + TELLING_DECIMALS ? distinct.filter((_, at) => decimals[at] < most) : distinct;
}

/** Undoing a scaling leaves noise in proportion to its offset. */
function decimalsOf(value: number, offset: number): number {
  const noise = 1e-13 * (Math.abs(value) + offset);
  let decimals = 0;
  for (
    let power = 1;
    decimals < MOST_DECIMALS && Math.abs(Math.round(value * power) / power - value) > noise;
    power *= 10
  )
    decimals++;
  return decimals;
}
