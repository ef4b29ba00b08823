import { expect, test } from "vitest";
import { Random } from "../base/random.ts";
import { sum } from "../base/summaries.ts";
import { matrixOf } from "../data/matrix.ts";
import { bestAssignment } from "./assignment.ts";
import { agreementOf } from "./clustering.ts";
import { confusionOf, recallOf, scoreConfusion } from "./confusion.ts";
import { readMeasures } from "./measures.ts";
import { regressionError } from "./regression-error.ts";

test("balanced accuracy, kappa and NMI equal scikit-learn's", () => {
  const confusion = [
    [20, 3, 1],
    [4, 9, 2],
    [0, 3, 2],
  ];
  expect(scoreConfusion(confusion)["balanced-accuracy"]).toBeCloseTo(61.11111111111112, 10);
  expect(scoreConfusion(confusion).kappa).toBeCloseTo(0.4846846846846846, 12);
  expect(agreementOf(confusion).nmi).toBeCloseTo(0.26997454257077186, 12);
});

test("a class without test rows has no recall and does not count", () => {
  const confusion = [
    [3, 1],
    [0, 0],
  ];
  expect(recallOf(confusion)).toEqual([75, null]);
  expect(scoreConfusion(confusion)).toEqual({ accuracy: 75, "balanced-accuracy": 75, kappa: 0, "macro-f1": 300 / 7 });
});

test("k-means accuracy matches clusters to classes one to one, unlike purity", () => {
  const found = agreementOf(confusionOf(Int32Array.of(0, 0, 0, 0, 1, 1), Int32Array.of(0, 0, 1, 1, 2, 2), 3));
  expect(found["kmeans-accuracy"]).toBeCloseTo(200 / 3, 10);
  expect(found.nmi).toBeCloseTo(0.57938, 5);
  expect(found["nmi-sqrt"]).toBeCloseTo(0.76117, 5);
});

test("NMI is 1 if neither side varies, and 0 if only one does", () => {
  expect(agreementOf([[4]])).toMatchObject({ nmi: 1, "nmi-sqrt": 1 });
  expect(
    agreementOf([
      [2, 2],
      [0, 0],
    ]),
  ).toMatchObject({ nmi: 0, "nmi-sqrt": 0 });
});

test("the assignment is the best of all permutations", () => {
  const bestTotal = ([first, ...rest], free) =>
    first
      ? Math.max(
          ...free.map(
            (column) =>
              first[column] +
              bestTotal(
                rest,
                free.filter((other) => other !== column),
              ),
          ),
        )
      : 0;
  const random = new Random(0);
  for (let trial = 0; trial < 100; trial++) {
    const columns = [...Array(1 + random.below(6)).keys()];
    const gains = columns.map(() => columns.map(() => random.below(6)));
    const chosen = [...bestAssignment(gains)];
    expect(chosen.toSorted()).toEqual(columns);
    expect(sum(chosen.map((column, row) => gains[row][column]))).toBe(bestTotal(gains, columns));
  }
});

test("aRRMSE is relative to the training mean, and leaves out a target that never departs from it", () => {
  const training = {
    names: ["a", "b"],
    ...matrixOf([
      [-1, 5],
      [1, 5],
    ]),
  };
  const found = regressionError(
    training,
    matrixOf([
      [1, 5],
      [3, 5],
    ]),
    matrixOf([
      [2, 5],
      [2, 5],
    ]),
  );
  expect(found).toEqual({ armse: 0.5, arrmse: Math.sqrt(0.2), r2: 50, leftOut: ["b"] });
});

test("names are read in any case, and groups are spelled out", () => {
  expect(readMeasures(["aRRMSE", "density-error", "llr"])).toEqual(["arrmse", "llr", "kli"]);
  expect(() => readMeasures(["constructor"])).toThrow("There is no measure");
});
