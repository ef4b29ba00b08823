import { expect, test } from "vitest";
import { contentsOf } from "../testing/files.ts";
import { fromArrays } from "./from-arrays.ts";

test("copies rows, gaps, labels, names and targets", () => {
  const rows = [Float64Array.of(1, 2), [null, 4]];
  const data = fromArrays(rows, [10, null], { columns: ["a", "b"], targets: [0.5, 1.5] });
  rows[0][0] = 99;
  expect(contentsOf(data)).toEqual({
    features: ["a", "b"],
    rows: [
      [1, 2],
      [Number.NaN, 4],
    ],
    labels: ["10", null],
  });
  expect(data.targets).toMatchObject({ names: ["target_1"], values: Float64Array.of(0.5, 1.5) });
  expect([data.table.cells(0), data.table.cells(1)]).toEqual([
    ["1", "2", "0.5", "10"],
    ["", "4", "1.5", ""],
  ]);
});

test.each([
  [[[]], "at least one row"],
  [[[[]]], "no feature column"],
  [[[1, 2]], "rows[0] is 1, not an array"],
  [[[[1, 2], [3]]], "rows[1] has 1 value, but rows[0] has 2"],
  [[[[1, "2"]]], 'rows[0][1] is the text "2"'],
  [[[[1, undefined]]], "rows[0][1] is undefined"],
  [[[[-1 / 0]]], "rows[0][0] is -Infinity"],
  [[[[1], [2]], ["a"]], "labels has 1 entry for 2 rows"],
  [[[[1]], [{}]], "labels[0] is an object"],
  [[[[1]], null, { targets: [1, 2] }], "targets has 2 entries for 1 row"],
  [[[[1]], null, { columns: ["a", "b"] }], "columns has 2 entries for 1 column"],
  [[[[1]], ["u"], { columns: ["class"] }], '"class" comes twice'],
])("refuses %j", (given, message) => {
  expect(() => fromArrays(...given)).toThrow(message);
});
