import { expect, test } from "vitest";
import { fromArrays } from "../../data/from-arrays.ts";
import { rowOf } from "../../data/matrix.ts";
import { gaussian } from "../../testing/matrices.ts";
import { selected } from "../../testing/selection.ts";

/** Each row is made from 12 independent standard normal values. */
function madeFrom(make) {
  const noise = gaussian(200, 12);
  return fromArrays(Array.from({ length: 200 }, (_, row) => make([...rowOf(noise, row)])));
}

const mixtures = (row) => [
  ...row.slice(0, 4),
  ...row.slice(4).map((e, j) => row[j % 4] + (j / 5) * row[(j + 1) % 4] + e / 20),
];

test("of x, 2x and -x one stays", () => {
  const { columns, groups } = selected(
    madeFrom(([x, y]) => [x, y, 2 * x, -x]),
    "sfg",
  );
  expect(groups).toEqual([[0, 2, 3], [1]]);
  expect(columns).toEqual([0, 1]);
});

test("independent columns all stay", () => {
  const { columns, notices } = selected(
    madeFrom((row) => row),
    "sfg theta=0",
  );
  expect(columns).toHaveLength(12);
  expect(notices).toEqual([]);
});

test("keeps the best connected column of each group, and never more columns as theta falls", () => {
  const counts = [1, 0.8, 0.6, 0.4, 0.2, 0].map((theta) => {
    const { columns, groups, scores } = selected(madeFrom(mixtures), `sfg theta=${theta}`);
    expect(groups.flat().sort((a, b) => a - b)).toEqual([...Array(12).keys()]);
    for (const group of groups) {
      const kept = group.filter((column) => columns.includes(column));
      expect(kept.map((column) => scores[column])).toEqual([Math.max(...group.map((column) => scores[column]))]);
    }
    return columns.length;
  });
  expect(counts).toEqual(counts.toSorted((a, b) => b - a));
  expect(counts.at(-1)).toBeLessThan(counts[0]);
});

test("rescaling or negating columns changes nothing", () => {
  const rescaled = madeFrom((row) => mixtures(row).map((value, j) => value * [-1, 1e200, 3e-200][j % 3]));
  const { groups, scores } = selected(madeFrom(mixtures), "sfg");
  expect(selected(rescaled, "sfg")).toMatchObject({ groups, scores });
});

test("an absolute threshold need not join even the strongest link", () => {
  const data = madeFrom(([x, y, e]) => [x, y, x + y / 5 + e / 10]);
  expect(selected(data, "sfg theta=1 epsilon=0.5").columns).toHaveLength(2);
  expect(selected(data, "sfg theta=1 epsilon=0.5 maxAtoms=1 threshold=absolute").columns).toHaveLength(3);
});

test("says that it drops zero columns, and that an offset makes columns look alike", () => {
  const { columns, notices } = selected(
    madeFrom((row) => [0, ...row.slice(0, 5).map((value) => value + 100)]),
    "sfg",
  );
  expect(columns).not.toContain(0);
  expect(notices).toEqual([expect.stringContaining("1 constant column"), expect.stringContaining("zscore")]);
});
