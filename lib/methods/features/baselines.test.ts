import { expect, test } from "vitest";
import { sequence } from "../../base/indices.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { mapCells, rowOf } from "../../data/matrix.ts";
import { gaussian } from "../../testing/matrices.ts";
import { plantedClusters, selected } from "../../testing/selection.ts";

const closeTo = (values) => values.map((value) => expect.closeTo(value, 10));
const small = fromArrays(
  [
    [0, 5, 0],
    [2, 5, 0],
    [4, 5, 1],
    [10, 5, 1],
  ],
  ["a", "a", "b", "b"],
);
const planted = plantedClusters({ cols: 20 });

test("variance divides by the number of rows, and warns after zscore", () => {
  expect(selected(small, "variance")).toMatchObject({ scores: [14, 0, 0.25], columns: [0, 2], notices: [] });
  expect(selected(planted, "zscore | variance").notices).toEqual([expect.stringContaining("equal variances")]);
});

test("fisher scores a constant column 0, and caps one that is constant within each class", () => {
  expect(selected(small, "fisher")).toMatchObject({ scores: closeTo([36 / 20, 0, 1e12]), ranking: [2, 0, 1] });
});

test("relieff weighs the nearest miss against the nearest hit", () => {
  expect(selected(small, "relieff k=1").scores).toEqual(closeTo([(0.2 + 0 - 0.4 + 0.2) / 4, 0, 1]));
  expect(selected(small, "relieff k=9").scores).toEqual(closeTo([(0.5 + 0.3 - 0.3 + 0.3) / 4, 0, 1]));
});

test("relieff finds two columns that matter only together", () => {
  const noise = gaussian(203, 8);
  const rows = Array.from(sequence(203), (row) => rowOf(noise, row));
  const data = fromArrays(
    rows,
    rows.map((row) => +(row[2] * row[6] > 0)),
  );
  expect(selected(data, "relieff keep=2").columns).toEqual([2, 6]);
});

test("laplacian-score ranks low scores first, and a constant column last", () => {
  const { scores, ranking } = selected(small, "laplacian-score k=1");
  expect([scores[1], ranking[2]]).toEqual([2, 1]);
  expect(scores.every((score) => score >= 0 && score <= 2)).toBe(true);
});

test.each(["variance", "fisher", "relieff", "laplacian-score"])("%s finds planted columns", (id) => {
  expect(selected(planted, `${id} keep=6`).columns).toEqual([0, 1, 2, 3, 4, 5]);
});

test.each(["fisher", "relieff"])("%s ignores a column's offset and unit", (id) => {
  const moved = { ...planted, ...mapCells(planted, (value, j) => (value + 3 * j) * 10 ** (20 * j - 190)) };
  expect(selected(moved, id).scores).toEqual(closeTo(selected(planted, id).scores));
});

test("random-features draws from the seed, and has no scores", () => {
  expect(selected(planted, "random-features", 1).ranking).not.toEqual(selected(planted, "random-features", 2).ranking);
  expect(selected(planted, "random-features")).not.toHaveProperty("scores");
});
