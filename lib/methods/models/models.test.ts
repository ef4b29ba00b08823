import { describe, expect, test } from "vitest";
import { Random } from "../../base/random.ts";
import { sum } from "../../base/summaries.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { mapCells, rowOf } from "../../data/matrix.ts";
import { reduce } from "../../jobs/reduce.ts";
import { loadModel, saveModel } from "../../model/predict.ts";
import { blobs } from "../../testing/datasets.ts";
import { fitted, predict } from "../../testing/run.ts";
import { tabular } from "../../testing/tabular.ts";

const random = new Random(0, "models");
const lines = Array.from({ length: 300 }, (_, row) => {
  const size = random.uniform();
  const colour = ["red", "green", "blue"][row % 3];
  return [row % 50 ? size.toFixed(3) : "", colour, (1e6 * size + (colour === "red" ? 5e5 : 0)).toFixed(), `${-size}`];
});
const priced = tabular([["size", "colour", "price", "loss"], ...lines], { label: null, targets: ["price", "loss"] });

describe.each(["forest", "boosting", "linear"])("%s", (id) => {
  test("predicts several targets in their own units, and a saved model does the same", async () => {
    const result = await reduce(priced, id);
    const rows = [
      [0.3, "red"],
      [0.8, "blue"],
    ];
    const [[redPrice, redLoss], [bluePrice]] = result.predict(rows);
    expect(Math.abs(redPrice - 8e5)).toBeLessThan(5e4);
    expect(Math.abs(bluePrice - 8e5)).toBeLessThan(5e4);
    expect(redLoss).toBeCloseTo(-0.3, 1);
    expect(loadModel(saveModel(result)).predict(rows)).toEqual(result.predict(rows));
  });

  test("gives shares that sum to 1, and none to a class without rows", () => {
    const data = blobs();
    const gapped = { ...data, classes: ["none", ...data.classes], labels: data.labels.map((label) => label + 1) };
    const { labels, scores } = predict(gapped, id, data);
    expect(labels.filter((label, row) => label === gapped.labels[row]).length).toBeGreaterThan(85);
    expect(rowOf(scores(), 5)[0]).toBe(0);
    expect(sum(rowOf(scores(), 5))).toBeCloseTo(1, 12);
  });

  test("is blind to the units of a column", () => {
    const [data, queries] = [0, 1].map((seed) => blobs({ rows: 200, spread: 0.6, seed }));
    const stretch = (rows) => ({ ...rows, ...mapCells(rows, (value, j) => (j === 1 ? 1e5 * value + 7 : value)) });
    expect(predict(stretch(data), id, stretch(queries)).labels).toEqual(predict(data, id, queries).labels);
  });

  test("refuses data that has nothing to teach", () => {
    const constant = tabular(["x,y", "1,5", "2,5", "3,5"], { label: null, targets: ["y"] });
    expect(() => fitted(blobs({ classes: 1 }), id)).toThrow(`Step 1 (${id}): every row is of the class "c0"`);
    expect(() => fitted(fromArrays([[1], [2]], ["a", "b"]), id)).toThrow("at least 3 rows");
    expect(() => fitted(constant, id)).toThrow('"y" is the same in every row');
  });
});
