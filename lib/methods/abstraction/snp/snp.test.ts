import { expect, test } from "vitest";
import { sequence } from "../../../base/indices.ts";
import { finish } from "../../../base/work.ts";
import { classCounts } from "../../../data/dataset.ts";
import { fromArrays } from "../../../data/from-arrays.ts";
import { mapCells, matrixOf } from "../../../data/matrix.ts";
import { blobs } from "../../../testing/datasets.ts";
import { fitted } from "../../../testing/run.ts";
import { inOrder } from "../../one-pass.ts";
import { planMoves } from "./reseating.ts";
import { Tuner } from "./tuner.ts";

const data = blobs({ rows: 300, spread: 1 });

test.each([0, 0.5])("the gradient matches finite differences of the loss with floor %d", (floor) => {
  const rows = sequence(data.rows);
  const start = inOrder(data, sequence(7));
  const sharpness = 0.4;
  const measure = (values, read) => {
    using tuner = new Tuner(data, { ...start, values });
    finish(tuner.findCandidates(rows));
    tuner.accumulate(rows, sharpness, floor);
    return read(tuner);
  };
  const lossAt = (cell, shift) =>
    measure(start.values.with(cell, start.values[cell] + shift), (tuner) => tuner.loss(rows, sharpness, floor));
  for (const [cell, pull] of measure(start.values, (tuner) => tuner.gradient().values).entries()) {
    expect((2 * sharpness * pull) / data.rows).toBeCloseTo((lossAt(cell, 1e-4) - lossAt(cell, -1e-4)) / 2e-4, 6);
  }
});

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

test("an idle prototype moves to a pocket of errors", () => {
  const rows = [0, 0.1, 0.2, 10, 10.1, 20, 20.1, 20.2, 20.3].map((x) => [x]);
  const pocketed = fromArrays(rows, ["a", "a", "a", "b", "b", "a", "a", "a", "a"]);
  const prototypes = { ...matrixOf([[0], [0.2], [10]]), labels: Int32Array.of(0, 0, 1) };
  const moves = finish(planMoves(pocketed, sequence(9), prototypes));
  expect(moves).toEqual([{ prototype: 0, label: 0, place: expect.any(Float64Array) }]);
  expect(moves[0].place[0]).toBeCloseTo(20.15);
});
