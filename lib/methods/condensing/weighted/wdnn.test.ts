import { expect, test } from "vitest";
import { indexOfLargest, sequence } from "../../../base/indices.ts";
import { boxDiagonal } from "../../../data/column-statistics.ts";
import { subset } from "../../../data/dataset.ts";
import { fromArrays } from "../../../data/from-arrays.ts";
import { mapCells, matrixOf } from "../../../data/matrix.ts";
import { squaredDistancesTo } from "../../../neighbors/distance.ts";
import { blobs, randomSet } from "../../../testing/datasets.ts";
import { fitted, predict } from "../../../testing/run.ts";

const sets = Array.from({ length: 24 }, (_, seed) => randomSet(seed, 90));
const similarities = (points, from, row, maxDistance) =>
  squaredDistancesTo(points, from, row).map((distance) => 1 - Math.sqrt(distance) / maxDistance);

function plainWeight(list, gain) {
  list.sort((a, b) => a.score - b.score);
  let [total, top, weight] = [0, 0, 0];
  list.forEach(({ score, sign }, place) => {
    const next = list[place + 1]?.score;
    total += sign;
    if (total < top + gain || next <= score * (1 + 1e-12)) return;
    top = total;
    weight = next === undefined ? score * (1 + 1e-6) || 1 : (score + next) / 2;
  });
  return weight;
}

/** The algorithm as it is defined, on the full matrix of similarities. */
function plainWeights(data, gain) {
  const { labels } = data;
  const rows = [...sequence(data.rows)];
  const near = rows.map((row) => similarities(data, data, row, boxDiagonal(data) || 1).fill(0, row, row + 1));
  const weights = rows.map(() => 1);
  const strongest = (row) => {
    const strengths = near[row].map((similarity, other) => weights[other] * similarity);
    const leader = indexOfLargest(strengths);
    return strengths[leader] > 0 ? { leader, strength: strengths[leader] } : { leader: -1, strength: 0 };
  };
  const state = rows.map(strongest);
  const isRight = (row) => labels[state[row].leader] === labels[row];
  for (const row of [...rows, ...rows, ...rows]) {
    const before = weights[row];
    weights[row] = 0;
    for (const other of rows) if (state[other].leader === row) state[other] = strongest(other);
    const list = rows
      .filter((other) => near[row][other] > 0 && (labels[other] === labels[row]) !== isRight(other))
      .map((other) => ({ score: state[other].strength / near[row][other], sign: isRight(other) ? -1 : 1 }));
    weights[row] = plainWeight(list, gain) || (weights.some(Boolean) ? 0 : before);
    for (const other of rows) {
      const strength = weights[row] * near[row][other];
      if (strength > state[other].strength) state[other] = { leader: row, strength };
    }
  }
  return { weights, errors: rows.filter((row) => !isRight(row)).length };
}

function expectPlainWeights(data, pipeline, gain) {
  const { output, reports } = fitted(data, pipeline);
  const weights = new Array(data.rows).fill(0);
  for (const [place, row] of output.sourceRows.entries()) weights[row] = output.weights.values[place];
  expect({ weights, errors: reports[0].objective.at(-1) }).toEqual(plainWeights(data, gain));
}

test("the shortcuts give the very weights of the plain algorithm", () => {
  for (const data of sets) {
    expectPlainWeights(data, "wdnn", 1);
    expectPlainWeights(data, "mwdnn gainFraction=0.125", Math.ceil(data.rows / 8 / data.classes.length));
  }
});

test("they do so on sorted rows too, where the lists of neighbours run out and an index takes over", () => {
  const data = blobs({ rows: 1300, cols: 2, spread: 1.5 });
  const sorted = sequence(data.rows).sort((a, b) => data.values[2 * a] - data.values[2 * b]);
  expectPlainWeights({ ...subset(data, sorted), sourceRows: sequence(data.rows) }, "wdnn", 1);
});

test("distances that differ in the last bit give one similarity, and then the lower row wins", () => {
  const data = fromArrays([[0], [1 + 2 ** -52], [-1], [1000]], ["a", "b", "a", "b"]);
  // The first two rows decide each other's class.
  expect(fitted(data, "wdnn").reports[0].objective[0]).toBe(2);
  expectPlainWeights(data, "wdnn", 1);
});

test("the leave-one-out errors of wdnn never rise", () => {
  for (const data of sets) {
    const { objective } = fitted(data, "wdnn epochs=5").reports[0];
    expect(objective).toHaveLength(6);
    expect(objective).toEqual(objective.toSorted((a, b) => b - a));
  }
});

test("the kept rows classify by their weights, and another classifier is warned of", () => {
  const data = blobs({ rows: 150, spread: 0.8 });
  const queries = mapCells(data, (value) => value + 0.3);
  const { output } = fitted(data, "wdnn");
  const { values, maxDistance } = output.weights;
  const expected = sequence(data.rows).map((query) => {
    const strengths = similarities(output, queries, query, maxDistance).map((value, row) => values[row] * value);
    return output.labels[indexOfLargest(strengths)];
  });
  expect(predict(data, "wdnn", queries).labels).toEqual(expected);
  expect(predict(data, "wdnn | knn", queries).labels).not.toEqual(expected);
  expect(fitted(data, "wdnn | knn").notices).toEqual([expect.stringContaining("ignores the weights")]);
});

test("a query far outside the data gets the class of the nearest kept row", () => {
  const data = fromArrays([[0], [1], [2], [8], [9], [10]], ["a", "a", "a", "b", "b", "b"]);
  expect([...predict(data, "wdnn", matrixOf([[-500], [500]])).labels]).toEqual([0, 1]);
});

test("with every class spared, all weights stay 1 and the rule is 1-NN", () => {
  const data = blobs({ spread: 0.8 });
  const queries = mapCells(data, (value) => value + 0.3);
  expect(predict(data, "wdnn spareBelow=1000", queries).labels).toEqual(predict(data, "knn", queries).labels);
});
