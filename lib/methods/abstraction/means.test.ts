import { expect, test } from "vitest";
import { sequence } from "../../base/indices.ts";
import { finish } from "../../base/work.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { groupMeans } from "../../data/group-means.ts";
import { matrixOf } from "../../data/matrix.ts";
import { blobs, randomSet } from "../../testing/datasets.ts";
import { fitted, predict } from "../../testing/run.ts";
import { absorbIb2 } from "../condensing/cnn.ts";
import { inOrder, noPrototypes } from "../one-pass.ts";
import { absorbAib2 } from "./aib2.ts";
import { absorbDrhc } from "./drhc.ts";

test.each(["rhc", "drhc segmentSize=17", "aib2", "rkm reductionFactor=4"])(
  "each prototype of %s is the mean of its rows, all of its class",
  (pipeline) => {
    for (let seed = 0; seed < 10; seed++) {
      const data = randomSet(seed);
      const [{ output, map }] = fitted(data, pipeline, seed).stages;
      const { means, sizes } = groupMeans(data, map.into, output.rows);
      expect(map.into.map((prototype) => output.labels[prototype])).toEqual(data.labels);
      expect(output.weights.values).toEqual(sizes);
      for (const [at, value] of means.values.entries()) expect(output.values[at]).toBeCloseTo(value, 10);
    }
  },
);

test("drhc with one segment equals rhc", () => {
  const data = blobs({ spread: 1 });
  expect(fitted(data, "drhc shuffle=false").output).toEqual(fitted(data, "rhc").output);
});

test.each(["cnn", "ib2", "aib2", "rhc", "drhc"])("%s turns one class into one row", (method) => {
  expect(fitted(blobs({ classes: 1 }), method).output.rows).toBe(1);
});

test.each([
  ["ib2", absorbIb2],
  ["aib2", absorbAib2],
  ["drhc segmentSize=25", absorbDrhc],
])("%s gives the same prototypes when fed in batches", (pipeline, absorb) => {
  const data = blobs({ rows: 110, spread: 1 });
  let prototypes = noPrototypes(data.cols);
  for (let first = 0; first < data.rows; first += 25) {
    prototypes = finish(absorb(prototypes, inOrder(data, sequence(data.rows).slice(first, first + 25)))).prototypes;
  }
  const { values, labels } = fitted(data, `${pipeline} shuffle=false`).output;
  expect(prototypes).toMatchObject({ values, labels });
});

test("weighted rkm keeps the prototypes, and lets a large near one outvote two small ones", () => {
  const rows = [[0], [0], [0], [0], [0], [0], [3], [4]];
  const data = fromArrays(rows, ["a", "a", "a", "a", "a", "a", "b", "b"]);
  const [plain, weighted] = ["rkm reductionFactor=1", "rkm reductionFactor=1 weighted=true"];
  expect(fitted(data, weighted).output.values).toEqual(fitted(data, plain).output.values);
  expect([...predict(data, `${plain} | knn k=3`, matrixOf([[1]])).labels]).toEqual([1]);
  expect([...predict(data, `${weighted} | knn k=3`, matrixOf([[1]])).labels]).toEqual([0]);
});
