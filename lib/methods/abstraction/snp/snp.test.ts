import { expect, test } from "vitest";
import { sequence } from "../../../base/indices.ts";
import { Random } from "../../../base/random.ts";
import { mean } from "../../../base/summaries.ts";
import { finish } from "../../../base/work.ts";
import { classCounts, subset } from "../../../data/dataset.ts";
import { fromArrays } from "../../../data/from-arrays.ts";
import { groupMeans } from "../../../data/group-means.ts";
import { mapCells } from "../../../data/matrix.ts";
import { blobs, nearFewDirections } from "../../../testing/datasets.ts";
import { fitted, predict } from "../../../testing/run.ts";
import { tabular } from "../../../testing/tabular.ts";
import { project } from "./projection.ts";
import { findSubspace, lift, SUBSPACE_AXES } from "./subspace.ts";

const data = blobs({ rows: 300, spread: 1 });

test("the loss ends below its start, the size is as asked, and every class keeps a prototype", () => {
  const { output, reports } = fitted(data, "snp keep=12");
  expect(reports[0].objective.at(-1)).toBeLessThan(reports[0].objective[0]);
  expect(output.rows).toBe(12);
  expect(Math.min(...classCounts(output))).toBeGreaterThan(0);
  expect([...classCounts(fitted(data, "snp keep=1").output)]).toEqual([1, 1, 1]);
});

test("shifting and scaling the data shifts and scales the prototypes", () => {
  const change = (value, col) => 37 * value + 1000 * col;
  const moved = fitted({ ...data, ...mapCells(data, change) }, "snp keep=9 epochs=6").output;
  const expected = mapCells(fitted(data, "snp keep=9 epochs=6").output, change);
  for (const [cell, value] of expected.values.entries()) expect(moved.values[cell]).toBeCloseTo(value, 5);
});

test("one class, or identical rows, get the k-means start", () => {
  const identical = fromArrays(Array(8).fill([1, 2]), [0, 1, 0, 1, 0, 1, 0, 1]);
  for (const set of [blobs({ classes: 1 }), identical]) {
    expect(fitted(set, "snp keep=4").output).toEqual(fitted(set, "snp keep=4 epochs=0").output);
  }
});

test("on wide noise it does no worse than its start", () => {
  const wide = (seed) => {
    const random = new Random(seed, "wide");
    const rows = Array.from({ length: 200 }, (_, row) =>
      Array.from({ length: 200 }, (_, j) => random.normal() + (j < 10 ? row % 2 : 0)),
    );
    return fromArrays(
      rows,
      rows.map((_, row) => row % 2),
    );
  };
  const [train, held] = [wide(0), wide(1)];
  const right = (pipeline) =>
    predict(train, pipeline, held).labels.filter((label, row) => label === held.labels[row]).length;
  const { objective } = fitted(train, "snp").reports[0];
  expect(objective.at(-1)).toBeLessThanOrEqual(objective[0]);
  expect(right("snp")).toBeGreaterThan(right("snp epochs=0") - 10);
  expect(right("snp")).toBeGreaterThan(160);
});

test("it counts the cells that leave the range, and inRange keeps them inside", () => {
  const square = blobs({ rows: 400, cols: 6, classes: 2, spread: 0.3 });
  const clipped = { ...square, ...mapCells(square, (value) => Math.max(0, Math.min(0.5, value))) };
  const outside = ({ output }) => output.values.filter((value) => value < 0 || value > 0.5).length;
  const free = fitted(clipped, "snp keep=8");
  expect(outside(free)).toBeGreaterThan(0);
  expect(free.noticed).toMatchObject([{ kind: "out-of-range", figures: { cells: outside(free) } }]);
  expect(outside(fitted(clipped, "snp keep=8 inRange=true"))).toBe(0);
});

test("with categories it tunes toward whole ones, which beats rounding its start", () => {
  const answers = (seed) => {
    const random = new Random(seed, "answers");
    const lines = Array.from({ length: 600 }, (_, row) => [
      ...Array.from({ length: 12 }, (_, j) => (random.uniform() < (row % 2 && j < 8 ? 0.45 : 0.1) ? "yes" : "no")),
      `c${row % 2}`,
    ]);
    return tabular([[..."abcdefghijkl", "class"], ...lines]);
  };
  const all = answers(0);
  const [train, held] = [0, 1].map((half) =>
    subset(
      all,
      sequence(300).map((row) => row + 300 * half),
    ),
  );
  const right = (pipeline, seed) =>
    predict(train, pipeline, held, seed).labels.filter((label, row) => label === held.labels[row]).length;
  const gains = [0, 1, 2, 3, 4].map((seed) => right("snp keep=8", seed) - right("snp keep=8 epochs=0", seed));
  expect(mean(gains)).toBeGreaterThan(0.02 * held.rows);
  expect(fitted(train, "snp keep=8").noticed).toEqual([]);
});

test("wide rows near a few directions are tuned in a subspace, at no loss, and come back in their own columns", () => {
  const wide = nearFewDirections(4600, 330);
  const [train, held] = [subset(wide, sequence(4000)), subset(wide, sequence(4600).slice(4000))];
  const right = (pipeline) =>
    predict(train, pipeline, held).labels.filter((label, row) => label === held.labels[row]).length;
  expect(finish(findSubspace(train, new Random(0))).axes.cols).toBe(SUBSPACE_AXES);
  expect(right("snp keep=9 epochs=6")).toBeGreaterThan(right("snp keep=9 epochs=6 inRange=true") - 12);
  expect(fitted(train, "snp keep=9 epochs=1").output.cols).toBe(330);
});

test("a subspace holds the direction between the classes, and none is taken for rows that fill their space", () => {
  const wide = nearFewDirections(4000, 400);
  const labels = wide.labels.map((_, row) => row % 2);
  const values = wide.values.map((value, at) => (at % 400 === 7 ? labels[Math.floor(at / 400)] / 2 : value));
  const subspace = finish(findSubspace({ ...wide, labels, values }, new Random(0)));
  const back = finish(lift(subspace, finish(project({ ...wide, values }, subspace))));
  const { means } = groupMeans(back, labels, 2);
  expect(means.values[400 + 7] - means.values[7]).toBeCloseTo(0.5, 3);

  const random = new Random(1);
  expect(finish(findSubspace({ ...wide, ...mapCells(wide, () => random.normal()) }, random))).toBeNull();
});
