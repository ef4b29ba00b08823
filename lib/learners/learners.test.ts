// Each learner against a slow, obvious version of what it should do.
import { describe, expect, test } from "vitest";
import { sequence } from "../base/indices.ts";
import { Random } from "../base/random.ts";
import { mean, sum } from "../base/summaries.ts";
import { finish } from "../base/work.ts";
import { columnOf, mapCells, matrixOf, pickRows, rowOf, zeros } from "../data/matrix.ts";
import { addToDiagonal, asColumn } from "../linalg/elementwise.ts";
import { columnGram, transposeTimes } from "../linalg/product.ts";
import { solve } from "../linalg/solve.ts";
import { blobs } from "../testing/datasets.ts";
import { binRows, findCuts } from "./bins.ts";
import { askBoosted, boost } from "./boosting.ts";
import { askForest, growForest } from "./forest.ts";
import { askLogistic, fitLogistic, fitRidge, standardiser } from "./linear.ts";

const bin = (rows) => finish(binRows(rows, finish(findCuts(rows))));
const random = new Random(0, "learners");
const noise = (rows, cols) => mapCells(zeros(rows, cols), () => random.normal());

function leafOf({ nodes }, { bins, rows }, row) {
  let node = 0;
  while (nodes[2 * node] >= 0)
    node = nodes[2 * node + 1] + (bins[(nodes[2 * node] >> 8) * rows + row] > (nodes[2 * node] & 255));
  return node;
}

describe("bins", () => {
  test("give each of few values its own, and keep the order", () => {
    expect([...bin(matrixOf([[5], [-1], [5], [1e300], [0]])).bins]).toEqual([2, 0, 2, 3, 1]);
  });

  test("are not wasted on a very common value", () => {
    const { bins, binCounts } = bin(matrixOf(Array.from({ length: 5000 }, (_, row) => [Math.max(0, row - 4000)])));
    expect([...binCounts]).toEqual([255]);
    expect(bins.filter((value) => value === 0)).toHaveLength(4001);
  });
});

describe("a forest", () => {
  test.each([2, 3, 9])("averages the leaves that a plain walk reaches, with %i classes", (classes) => {
    const data = blobs({ rows: 300, cols: 2, classes, spread: 1 });
    const binned = bin(mapCells(data, Math.round));
    const forest = finish(growForest(binned, { classes, answers: data.labels }, random, { trees: 7 }));
    const shares = finish(askForest(forest, binned));
    for (let row = 0; row < data.rows; row++) {
      const votes = forest.trees.map((tree) => {
        const [test, link] = tree.nodes.subarray(2 * leafOf(tree, binned, row));
        return test === -1 ? tree.values[link] : Number(test === -2);
      });
      expect(rowOf(shares, row)[0]).toBeCloseTo(mean(votes), 12);
      expect(sum(rowOf(shares, row))).toBeCloseTo(1, 12);
    }
  });

  test.each([0, 2, 4])("finds the one column that matters, with %i classes", (classes) => {
    const rows = noise(600, 6);
    const signal = columnOf(rows, 4);
    const answers = classes
      ? Int32Array.from(signal, (x) => (x > 0) + (classes > 2 ? 2 * (Math.abs(x) > 0.7) : 0))
      : signal;
    const { importances } = finish(growForest(bin(rows), { classes, answers }, random, { trees: 30 }));
    expect(importances[4]).toBeGreaterThan(0.75);
    expect(sum(importances)).toBeCloseTo(1, 9);
  });

  test("knows noise by heart, but not out of bag", () => {
    const binned = bin(noise(1000, 4));
    const answers = new Int32Array(1000).map(() => random.below(2));
    const forest = finish(growForest(binned, { classes: 2, answers }, random, { trees: 60, outOfBag: true }));
    const right = (shares) => mean(Array.from(answers, (label, row) => Number(rowOf(shares, row)[label] > 0.5)));
    expect(right(finish(askForest(forest, binned)))).toBeGreaterThan(0.99);
    expect(Math.abs(right(forest.outOfBag) - 0.5)).toBeLessThan(0.06);
  });
});

describe("boosting", () => {
  /** The least squared error of a tree of 31 leaves grown best leaf first, trying every cut. */
  function plainTree({ bins, rows, cols }, target, leastRows) {
    const score = (members) => sum(members.map((row) => target[row])) ** 2 / members.length;
    const bestSplit = (members) => {
      let best = { gain: 0 };
      for (let j = 0; j < cols; j++) {
        for (const cut of new Set(members.map((row) => bins[j * rows + row]))) {
          const sides = [true, false].map((left) => members.filter((row) => bins[j * rows + row] <= cut === left));
          if (sides.some(({ length }) => length < leastRows)) continue;
          const gain = score(sides[0]) + score(sides[1]) - score(members);
          if (gain > best.gain) best = { gain, sides };
        }
      }
      return { members, ...best };
    };
    const leaves = [bestSplit([...sequence(rows)])];
    while (leaves.length < 31 && leaves.sort((a, b) => b.gain - a.gain)[0].sides)
      leaves.push(...leaves.shift().sides.map(bestSplit));
    const fitted = new Float64Array(rows);
    for (const { members } of leaves)
      for (const row of members) fitted[row] = mean(members.map((other) => target[other]));
    return fitted;
  }

  test("grows the tree that trying every cut grows", () => {
    const binned = bin(mapCells(noise(250, 4), (value, j) => (j < 2 ? Math.max(0, Math.round(3 * value)) : value)));
    const answers = noise(250, 1).values;
    const boosted = finish(boost(binned, { classes: 0, answers }, { rounds: 1, rate: 1 }));
    const expected = plainTree(binned, answers, 5);
    for (const [row, value] of finish(askBoosted(boosted, binned)).values.entries())
      expect(value).toBeCloseTo(expected[row], 9);
  });

  test.each([2, 3])("starts from the class shares, and ends sure of %i separate classes", (classes) => {
    const answers = sequence(120).map((row) => (row < 60 ? 0 : 1 + (row % (classes - 1))));
    const shares = (rows) =>
      finish(askBoosted(finish(boost(bin(rows), { classes, answers }, { rounds: 100, rate: 0.1 })), bin(rows)));
    expect(shares(zeros(120, 1)).values[0]).toBeCloseTo(0.5, 6);
    const learnt = shares(asColumn(Float64Array.from(answers)));
    for (const [row, label] of answers.entries()) expect(rowOf(learnt, row)[label]).toBeGreaterThan(0.999);
  });
});

describe("the linear models", () => {
  test.each([2, 4])("logistic regression ends where the gradient of its loss is 0, with %i classes", (classes) => {
    const data = blobs({ rows: 200, cols: 5, classes, spread: 0.7 });
    const points = standardiser(data)(data);
    const { lines, converged } = finish(fitLogistic(points, data.labels, classes, { lambda: 3 }));
    const shares = finish(askLogistic(lines, points));
    const misses = columnOf(shares, classes - 1).map((share, row) => share - (data.labels[row] === classes - 1));
    const weights = rowOf(lines, lines.rows - 1);
    expect(converged).toBe(true);
    expect(Math.abs(sum(misses))).toBeLessThan(1e-3);
    for (const [j, pull] of finish(transposeTimes(points, asColumn(misses))).values.entries()) {
      expect(Math.abs(pull + 3 * weights[j])).toBeLessThan(1e-3);
    }
  });

  test.each([
    [30, 6],
    [12, 20],
  ])("ridge takes the penalty that refitting without each row favours, at %i x %i", (rows, cols) => {
    const raw = noise(rows, cols);
    const points = standardiser(raw)(raw);
    const rough = columnOf(points, 0).map((value) => value + random.normal());
    const target = rough.map((value) => value - mean(rough));
    const refit = (members, penalty) => {
      const x = matrixOf([...members].map((row) => [...rowOf(points, row), 1]));
      const gram = addToDiagonal(finish(columnGram(x)), new Float64Array(cols + 1).fill(penalty, 0, cols));
      return finish(solve(gram, finish(transposeTimes(x, pickRows(asColumn(target), members))))).values;
    };
    const errorOf = (penalty) =>
      sum(
        [...target].map((value, row) => {
          const weights = refit(
            sequence(rows).filter((other) => other !== row),
            penalty,
          );
          return (value - weights[cols] - sum(rowOf(points, row).map((x, j) => x * weights[j]))) ** 2;
        }),
      );
    const [best] = [0.1, 1, 10, 100, 1000].sort((a, b) => errorOf(a) - errorOf(b));
    const { lines, penalties } = finish(fitRidge(points, [target]));
    expect(penalties).toEqual([best]);
    for (const [j, weight] of refit(sequence(rows), best).entries()) expect(lines.values[j]).toBeCloseTo(weight, 8);
  });
});
