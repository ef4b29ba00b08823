// What is measured must be what can be written, whichever method made the prototypes.
import type { Notice } from "../base/notice.ts";
import { countOf, formatCount, listNames } from "../base/wording.ts";
import { categoryGroups, makeCategoriesWhole } from "../data/categories.ts";
import { columnStatistics } from "../data/column-statistics.ts";
import type { Dataset, Feature } from "../data/dataset.ts";
import { copyOf, type Matrix, rowOf } from "../data/matrix.ts";

/** A file has room for one category in a cell, so a prototype may hold no blend of them. */
export function withWholeCategories(made: Matrix, features: readonly Feature[], notices: Notice[]): Matrix {
  const groups = categoryGroups(features);
  if (groups.length === 0) return made;
  const whole = copyOf(made);
  const blended = groups.filter((group) => {
    let changed = false;
    for (let row = 0; row < whole.rows; row++) changed = makeCategoriesWhole(rowOf(whole, row), [group]) || changed;
    return changed;
  });
  if (blended.length > 0) {
    const columns = blended.map(({ places }) => features[places[0]].name);
    const text = `In ${listNames(columns)}, a prototype takes the most frequent category of its rows.`;
    notices.push({ kind: "categories-rounded", level: "info", text, columns });
  }
  return whole;
}

/** The made rows as they were, if making their categories whole has changed them. */
export function blendsOf({ rows, cols, values }: Matrix, whole: Matrix): { blends?: Matrix } {
  return values.every((value, at) => value === whole.values[at]) ? {} : { blends: { rows, cols, values } };
}

/** Counts the cells that no row of `input` comes near. `canStayInRange` says whether the method has `inRange`. */
export function noteOutOfRange(made: Matrix, input: Dataset, canStayInRange: boolean, notices: Notice[]): void {
  const { min, max } = columnStatistics(input);
  const names = new Set<string>();
  let cells = 0;
  for (const [j, { name, category }] of input.features.entries()) {
    if (category !== undefined) continue;
    // A mean of equal values can miss them in the last digit.
    const slack = 1e-9 * Math.max(Math.abs(min[j]), Math.abs(max[j]));
    for (let at = j; at < made.values.length; at += made.cols) {
      if (made.values[at] >= min[j] - slack && made.values[at] <= max[j] + slack) continue;
      cells++;
      names.add(name);
    }
  }
  if (cells === 0) return;
  const columns = [...names];
  notices.push({
    kind: "out-of-range",
    level: "info",
    text:
      `${countOf(cells, "cell")} of the ${formatCount(made.rows)} prototypes ${cells === 1 ? "lies" : "lie"} outside ` +
      `the range of the data, in ${listNames(columns)}. Such prototypes are a model, not records.`,
    figures: { cells },
    columns,
    ...(canStayInRange && {
      remedy: { aim: "To keep them inside", action: "set-param", param: "inRange", value: true },
    }),
  });
}
