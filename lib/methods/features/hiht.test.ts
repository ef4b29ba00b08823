import { describe, expect, test } from "vitest";
import { finish } from "../../base/work.ts";
import { centreColumns } from "../../linalg/columns.ts";
import { rowNorms } from "../../linalg/elementwise.ts";
import { principalAxes } from "../../linalg/principal-axes.ts";
import { columnGram, transposeTimes } from "../../linalg/product.ts";
import { solvePositive } from "../../linalg/solve.ts";
import { blobs } from "../../testing/datasets.ts";
import { largestRise, plantedClusters, selected } from "../../testing/selection.ts";
import { oneHot } from "./shared/least-squares.ts";

describe.each(["hiht", "ahiht"])("%s", (id) => {
  describe.each([150, 36])("on %i rows", (rows) => {
    const data = plantedClusters({ rows });

    test("never raises its objective, and keeps just the rows above the threshold", () => {
      const { objective, scores, columns, figures } = selected(data, id);
      expect(largestRise(objective)).toBeLessThan(1e-12);
      const curvature = 1.01 * finish(principalAxes(centreColumns(data, true), 1)).values[0];
      expect(scores.flatMap((score, j) => (score === 0 ? [] : [j]))).toEqual(columns);
      expect(columns.every((j) => scores[j] ** 2 > (2 * figures.lambda) / curvature)).toBe(true);
    });

    test("fits the same whatever keep is", () => {
      const six = selected(data, `${id} keep=6`);
      expect(selected(data, `${id} keep=40`)).toMatchObject({
        featuresOut: 40,
        scores: six.scores,
        ranking: six.ranking,
      });
    });
  });

  test("finds the planted columns", () => {
    expect(selected(plantedClusters(), `${id} keep=6`).columns).toEqual([0, 1, 2, 3, 4, 5]);
  });

  test("too large a penalty leaves no column, and ranks two classes as the Fisher score does", () => {
    const data = blobs({ cols: 12, classes: 2 });
    expect(() => selected(data, `${id} lambdaRatio=1.5`)).toThrow("no column is worth it");
    const { scores, ranking } = selected(data, `${id} lambdaRatio=1.5 keep=3`);
    expect(Math.max(...scores)).toBe(0);
    expect(ranking).toEqual(selected(data, "fisher").ranking);
  });
});

test("hiht with next to no penalty is ordinary least squares", () => {
  const data = plantedClusters({ cols: 8, shift: 1 });
  const x = centreColumns(data, true);
  const weights = finish(solvePositive(finish(columnGram(x)), finish(transposeTimes(x, oneHot(data.labels, 3)))));
  const { scores } = selected(data, "hiht lambdaRatio=1e-9 maxIter=3000 tol=1e-20");
  expect(scores).toEqual(Array.from(rowNorms(weights), (length) => expect.closeTo(length, 8)));
});
