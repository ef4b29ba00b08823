import { expect, test } from "vitest";
import { indexOfLargest, sequence } from "../../base/indices.ts";
import { mean } from "../../base/summaries.ts";
import { classCounts } from "../../data/dataset.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { groupMeans } from "../../data/group-means.ts";
import { rowOf } from "../../data/matrix.ts";
import { squaredDistance } from "../../neighbors/distance.ts";
import { blobs, randomSet } from "../../testing/datasets.ts";
import { fitted } from "../../testing/run.ts";

const sets = Array.from({ length: 24 }, (_, seed) => randomSet(seed, 70));

/** The partition as it is defined, with every pair compared. */
function plainPartition(data, count, byOverlap) {
  const distance = (a, b) => squaredDistance(data, a, data, b);
  const describe = (rows) => {
    const pairs = rows.flatMap((a, place) => rows.slice(place + 1).map((b) => [a, b]));
    const ends = pairs[indexOfLargest(pairs.map((pair) => distance(...pair)))] ?? [0, 0];
    const meanGap = (same) =>
      mean(
        pairs.filter(([a, b]) => (data.labels[a] === data.labels[b]) === same).map((p) => Math.sqrt(distance(...p))),
      );
    const mixed = rows.some((row) => data.labels[row] !== data.labels[rows[0]]);
    return { rows, ends, mixed, urgency: mixed && byOverlap ? meanGap(true) / meanGap(false) || 0 : distance(...ends) };
  };
  let parts = [describe([...sequence(data.rows)])];
  while (parts.length < count) {
    const [next] = parts
      .filter(({ ends }) => distance(...ends) > 0)
      .sort((a, b) => b.mixed - a.mixed || b.urgency - a.urgency || a.rows[0] - b.rows[0]);
    if (!next) break;
    const toSecond = (row) => distance(row, next.ends[1]) < distance(row, next.ends[0]);
    const halves = [next.rows.filter((row) => !toSecond(row)), next.rows.filter(toSecond)];
    parts = [...parts.filter((part) => part !== next), ...halves.map(describe)];
  }
  return parts.map(({ rows }) => rows);
}

const byFirstRow = (groups) => groups.filter((rows) => rows.length > 0).sort((a, b) => a[0] - b[0]);

function groupsOf(data, pipeline) {
  const { into, from } = fitted(data, pipeline).stages[0].map;
  return byFirstRow(Array.from(from, (_, made) => [...sequence(data.rows)].filter((row) => into[row] === made)));
}

test.each([3, 9, 30])("cja, rsp1 and rsp2 cut the %i subsets of their definitions", (count) => {
  for (const data of sets) {
    const perClass = (groups) =>
      groups.flatMap((rows) => data.classes.map((_, label) => rows.filter((row) => data.labels[row] === label)));
    const byDiameter = plainPartition(data, count, false);
    expect(groupsOf(data, `cja subsets=${count}`)).toEqual(byFirstRow(byDiameter));
    expect(groupsOf(data, `rsp1 subsets=${count}`)).toEqual(byFirstRow(perClass(byDiameter)));
    expect(groupsOf(data, `rsp2 subsets=${count}`)).toEqual(byFirstRow(perClass(plainPartition(data, count, true))));
  }
});

test.each(["rsp1", "rsp2", "rsp3"])("%s keeps each class's size and mean", (id) => {
  for (const data of sets) {
    const { output } = fitted(data, id);
    const after = groupMeans(output, output.labels, data.classes.length, output.weights.values);
    expect([...after.sizes]).toEqual([...classCounts(data)]);
    groupMeans(data, data.labels, data.classes.length).means.values.forEach((value, at) => {
      expect(after.means.values[at]).toBeCloseTo(value, 10);
    });
  }
});

test("rsp3 counts the pairs of each mixed subset, and two distances for each of its rows", () => {
  const { output, reports } = fitted(fromArrays([[0], [1], [3], [10], [12]], ["a", "a", "b", "b", "b"]), "rsp3");
  expect([...output.values]).toEqual([11, 0.5, 3]);
  expect(reports[0].distances).toBe(10 + 10 + (3 + 6));
});

test("rsp3 returns one row for one class", () => {
  expect(fitted(blobs({ classes: 1 }), "rsp3").output.rows).toBe(1);
});

test("cja averages all rows of a subset, and says when the distinct rows run out", () => {
  const data = fromArrays([[0], [0], [3], [3]], ["b", "a", "b", "b"]);
  const { output } = fitted(data, "cja subsets=1");
  expect([...rowOf(output, 0), ...output.labels]).toEqual([1.5, 1]);
  const { reports } = fitted(data, "cja subsets=4");
  expect(reports[0]).toMatchObject({ rowsOut: 2, notices: [expect.stringContaining("only 2 distinct rows")] });
});
