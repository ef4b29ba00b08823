import { describe, expect, test } from "vitest";
import { encodeTable } from "../../data/encode.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { matrixOf, rowOf } from "../../data/matrix.ts";
import { tableFromCells } from "../../data/table-from-cells.ts";
import { blobs, randomSet } from "../../testing/datasets.ts";
import { fitted, keptRows, predict } from "../../testing/run.ts";

const GAP = Number.NaN;
const valuesAfter = (rows: number[][], pipeline: string) => [...fitted(fromArrays(rows), pipeline).output.values];

describe("impute", () => {
  const column = [[1], [2], [GAP], [4], [13]];

  test("fills with the mean or the median, and leaves known cells alone", () => {
    expect(valuesAfter(column, "impute")).toEqual([1, 2, 5, 4, 13]);
    expect(valuesAfter(column, "impute strategy=median")).toEqual([1, 2, 3, 4, 13]);
  });

  test("is the only step to mention the gaps, and fills later rows from the training rows", () => {
    const data = fromArrays(column, ["a", "a", "b", "c", "d"]);
    expect(fitted(data, "impute strategy=median | knn").notices).toEqual([
      'Step 1 (impute): Filled 1 missing value in "x1" by median.',
    ]);
    const complete = fromArrays([[0], [1], [2], [9], [88]], ["a", "b", "c", "d", "e"]);
    expect([...(predict(complete, "impute strategy=median", matrixOf([[GAP]])).labels ?? [])]).toEqual([2]);
  });

  test("takes the most frequent category for a median", () => {
    const cells = ["a", "b", "b", "c", "d", ""];
    const table = tableFromCells([{ name: "kind", type: "nominal" }], 6, (row) => [cells[row]]);
    const { output } = fitted(encodeTable(table, ["feature"], { name: "kinds" }), "zscore | impute strategy=median");
    expect(rowOf(output, 5)).toEqual(rowOf(output, 1));
  });

  test("refuses a column with no known value", () => {
    expect(() => valuesAfter([[1, GAP]], "impute")).toThrow('Step 1 (impute): no value is known in "x2"');
  });
});

describe("dedupe", () => {
  test("takes -0 for 0 and a gap for a gap, and keeps conflicts", () => {
    const data = fromArrays([[0], [0], [GAP], [GAP], [0], [1]], ["a", "a", "a", "a", "b", "a"]);
    data.values[1] = -0;
    expect(keptRows(data, "dedupe")).toEqual([0, 2, 4, 5]);
  });

  test("tells rows apart by their targets", () => {
    const targets = { names: ["y"], ...matrixOf([[1], [2], [1]]) };
    expect(keptRows({ ...fromArrays([[0], [0], [0]]), targets }, "dedupe")).toEqual([0, 1]);
  });

  test.each([1, 3, 5, 7])("agrees with a plain search, and twice equals once (seed %i)", (seed) => {
    const data = randomSet(seed);
    const keys = Array.from(data.labels, (label, row) => `${label} ${rowOf(data, row)}`);
    const expected = keys.flatMap((key, row) => (keys.indexOf(key) === row ? [row] : []));
    expect(keptRows(data, "dedupe")).toEqual(expected);
    expect(keptRows(data, "dedupe | dedupe")).toEqual(expected);
  });
});

test.each([
  [
    [3, -4],
    [0.6, -0.8],
  ],
  [
    [0, 0],
    [0, 0],
  ],
  [
    [1e200, 0],
    [1, 0],
  ],
])("unit-norm turns %j into %j", (row, expected) => {
  expect(valuesAfter([row], "unit-norm")).toEqual(expected);
});

test("paa averages sections, and changes nothing when it keeps every column", () => {
  const series = [1, 2, 3, 4, 5];
  expect(valuesAfter([series], "paa keep=2")).toEqual([1.5, 4]);
  expect(valuesAfter([series], "paa keep=40%")).toEqual([1.5, 4]);
  const { output } = fitted(fromArrays([series]), "paa");
  expect([[...output.values], output.features[0].name]).toEqual([series, "x1"]);
});

describe("label-noise", () => {
  test.each([
    [0, 0],
    [0.1, 9],
    [0.25, 23],
    [1, 90],
  ])("at rate %d changes %i of 90 labels", (rate, count) => {
    const data = blobs();
    const { labels } = fitted(data, `label-noise rate=${rate}`).output;
    expect(labels.filter((label, row) => label !== data.labels[row])).toHaveLength(count);
  });

  test("draws only from classes that have rows, and leaves unlabelled rows alone", () => {
    const data = { ...fromArrays([[1], [2], [3]]), classes: ["a", "b", "c"], labels: Int32Array.of(0, 2, -1) };
    expect([...fitted(data, "label-noise rate=1").output.labels]).toEqual([2, 0, -1]);
  });

  test("changes nothing with one class", () => {
    const data = blobs({ classes: 1 });
    expect(fitted(data, "label-noise rate=1").output.labels).toEqual(data.labels);
  });
});

test.each(["minmax", "zscore"])("%s stretches small real differences, and no rounding", (scaling) => {
  const table = fromArrays([
    [0.3, 0, 1e-20, 1e15, 1e9],
    [0.1 + 0.2, 0.1 + 0.2 - 0.3, 3e-20, 1e15 + 1, 1e9 + 0.001],
  ]);
  const { values } = fitted(table, scaling).output;
  expect([0, 1, 2, 3, 4].map((j) => values[5 + j] - values[j] > 0.9)).toEqual([false, false, true, true, true]);
});

test("rows sorted by class with many repeats are a notice, which shuffle mends", () => {
  const rows = Array.from({ length: 200 }, (_, row) => [Number(row % 10 > 0 === row >= 100)]);
  const sorted = fromArrays(
    rows,
    rows.map((_, row) => (row < 100 ? "a" : "b")),
  );
  const kinds = (pipeline) => fitted(sorted, pipeline).noticed.map(({ kind }) => kind);
  expect([kinds("knn k=5"), kinds("enn k=3")]).toEqual([["sorted-repeats"], ["sorted-repeats", "class-lost"]]);
  expect(kinds("shuffle | enn k=9 | knn k=5")).toEqual([]);
  const order = [...fitted(sorted, "shuffle").output.sourceRows];
  expect(order.toSorted((a, b) => a - b)).toEqual([...rows.keys()]);
});
