import { describe, expect, test } from "vitest";
import { Random } from "../../../base/random.ts";
import { finish } from "../../../base/work.ts";
import { fromArrays } from "../../../data/from-arrays.ts";
import { mapCells } from "../../../data/matrix.ts";
import { largestMagnitude, transpose } from "../../../linalg/elementwise.ts";
import { PackedMatrix } from "../../../linalg/packed-matrix.ts";
import { svd } from "../../../linalg/svd.ts";
import { gaussian, largestDifference, numericGradient } from "../../../testing/matrices.ts";
import { largestRise, selected } from "../../../testing/selection.ts";
import { ClassifierTrainer, positivePart } from "./classifier.ts";
import { SIDES } from "./rank-one-images.ts";

// Images of 8 x 10 in which each class lights its own 2 x 2 patch. Not square, so that a wrong layout shows.
const patches = [11, 46, 62].map((corner) => [corner, corner + 1, corner + 10, corner + 11]);
const random = new Random(0, "patches");
const labels = Array.from({ length: 90 }, (_, row) => row % 3);
const pictures = labels.map((label) =>
  Array.from({ length: 80 }, (_, pixel) => random.uniform() / 2 + (patches[label].includes(pixel) ? 0.5 : 0)),
);
const table = fromArrays(pictures, labels);
const images = { ...table, image: { height: 8, width: 10, order: "row" } };

describe.each(["cpufs", "cpufs-nn"])("%s", (id) => {
  test("finds the planted pixels, with squared scores whose rank is at most the number of clusters", () => {
    const { columns, scores, notices } = selected(images, `${id} keep=12`);
    expect(columns).toEqual(patches.flat());
    expect(notices).toEqual([]);
    const { values } = finish(svd({ rows: 8, cols: 10, values: Float64Array.from(scores, (score) => score * score) }));
    expect(values[3]).toBeLessThan(1e-12 * values[0]);
  });

  test.each(["init=kmeans", "init=random", "init=random eta=2 nu=3 alpha=0.5 sigma=2"])(
    "never raises its objective with %s",
    (settings) => {
      const { objective } = selected(images, `${id} maxIter=40 ${settings}`);
      expect(objective).toHaveLength(40);
      expect(largestRise(objective)).toBeLessThan(1e-12);
    },
  );
});

test("finds the same pixels in images stored column by column", () => {
  const turned = pictures.map((picture) => transpose({ rows: 8, cols: 10, values: Float64Array.from(picture) }).values);
  const data = { ...fromArrays(turned, labels), image: { height: 8, width: 10, order: "column" } };
  const { columns, scores } = selected(data, "cpufs keep=12");
  expect(columns.map((pixel) => (pixel % 8) * 10 + Math.floor(pixel / 8)).sort((a, b) => a - b)).toEqual(
    patches.flat(),
  );
  expect(selected({ ...data, image: { height: 10, width: 8, order: "row" } }, "cpufs").scores).toEqual(scores);
});

test("says when it has no image shape, and when it has to scale the values", () => {
  const { notices, scores } = selected({ ...table, ...mapCells(table, (value) => 255 * value - 9) }, "cpufs maxIter=3");
  expect(notices).toEqual([expect.stringContaining("from 0 to 1"), expect.stringContaining("1 x 80")]);
  expect(scores).toEqual(selected(table, "minmax | cpufs maxIter=3").scores.map((score) => expect.closeTo(score, 8)));
});

describe("the classifier", () => {
  const x = gaussian(15, 12);
  const targets = gaussian(15, 2);
  const factors = { down: gaussian(3, 2), across: gaussian(4, 2) };

  test.each(SIDES)("has the gradient of central differences by its factor %s", (side) => {
    using rows = new PackedMatrix(x);
    using columns = new PackedMatrix(transpose(x));
    const trainer = new ClassifierTrainer({ rows, columns, alpha: 0.7, beta: 3, nonNegative: false });
    const at = (factor) => finish(trainer.classifierOf({ ...factors, [side]: factor }));
    const numeric = numericGradient((factor) => trainer.loss(at(factor), targets), factors[side]);
    const gradient = finish(trainer.gradient(at(factors[side]), targets, side));
    expect(largestDifference(gradient, numeric) / largestMagnitude(numeric.values)).toBeLessThan(1e-8);
  });

  test.each([true, false])("stays non-negative just if asked to: %s", (nonNegative) => {
    using rows = new PackedMatrix(x);
    using columns = new PackedMatrix(transpose(x));
    const trainer = new ClassifierTrainer({ rows, columns, alpha: 1, beta: 0.1, nonNegative });
    let classifier = finish(
      trainer.classifierOf({ down: positivePart(factors.down), across: positivePart(factors.across) }),
    );
    for (const side of [...SIDES, ...SIDES]) classifier = finish(trainer.step(classifier, targets, side));
    expect(Math.min(...classifier.weights.values) >= 0).toBe(nonNegative);
  });
});
