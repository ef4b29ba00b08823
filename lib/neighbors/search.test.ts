import { describe, expect, test } from "vitest";
import { Random } from "../base/random.ts";
import { finish } from "../base/work.ts";
import { matrixOf, pickRows, rowOf, rowRange } from "../data/matrix.ts";
import { heapBytesInUse } from "../kernels/heap.ts";
import { nearFewDirections } from "../testing/datasets.ts";
import { HARD_KINDS, hardPoints } from "../testing/hard-points.ts";
import { fastSearch } from "./fast-search.ts";
import { plainScan } from "./plain-scan.ts";
import { RangeIndex } from "./range-index.ts";
import { nearestEnemies, neighborsOf, neighborsOfRows, neighborsWithin } from "./search.ts";

const distance = (a, b) => a.reduce((total, value, j) => total + (value - b[j]) * (value - b[j]), 0);

/** Slow and obvious: sort everything. */
function sortedScan({ points, queries, k, skipSelf, filter }) {
  const lists = Array.from({ length: queries.rows }, (_, query) => {
    const allowed = (row) =>
      !(skipSelf && row === query) &&
      (!filter || (filter.pointKeys[row] === filter.queryKeys[query]) === (filter.match === "same"));
    const found = Array.from({ length: points.rows }, (_, row) => [
      row,
      distance(rowOf(queries, query), rowOf(points, row)),
    ])
      .filter(([row]) => allowed(row))
      .sort((a, b) => a[1] - b[1] || a[0] - b[0]);
    return Array.from({ length: k }, (_, place) => found[place] ?? [-1, Number.POSITIVE_INFINITY]);
  }).flat();
  return { k, rows: Int32Array.from(lists, ([row]) => row), squaredDistances: Float64Array.from(lists, ([, d]) => d) };
}

function randomSearch(kind, seed, mostRows) {
  const random = new Random(seed, kind);
  const cols = [1, 2, 3, 5, 9, 17, 40, 101][seed % 8];
  const points = hardPoints(kind, 1 + random.below(mostRows), cols, random);
  const skipSelf = random.below(2) === 0;
  const queries = skipSelf || random.below(4) === 0 ? points : hardPoints(kind, 1 + random.below(80), cols, random);
  const keysFor = ({ rows }) => new Int32Array(rows).map(() => [0, 0, 0, 1, 32, -1][random.below(6)]);
  const match = [undefined, undefined, "same", "other"][random.below(4)];
  const filter = match && { match, pointKeys: keysFor(points), queryKeys: keysFor(queries) };
  return { points, queries, k: [1, 1, 3, 4, 5, 23][random.below(6)], skipSelf, filter };
}

/** Quicker than toEqual on long arrays. */
function firstDifference(found, expected) {
  return expected.rows.findIndex(
    (row, place) => found.rows[place] !== row || found.squaredDistances[place] !== expected.squaredDistances[place],
  );
}

describe.each(HARD_KINDS)("on %s", (kind) => {
  test("the plain scan equals sorting all rows", () => {
    for (let seed = 0; seed < 8; seed++) {
      const search = randomSearch(kind, seed, 40);
      expect(finish(plainScan(search))).toEqual(sortedScan(search));
    }
  });

  test("the tree, the sketches, the blocked scan and the choice between them equal the plain scan", () => {
    for (let seed = 0; seed < 32; seed++) {
      // Processors take a hundred times longer over numbers that underflow.
      const mostRows = /underflow|outliers/.test(kind) ? 150 : seed < 29 ? 400 : 1200;
      const search = randomSearch(kind, seed, seed < 8 ? 30 : mostRows);
      const expected = finish(plainScan(search));
      for (const strategy of ["tree", "sketch", "scan", undefined]) {
        expect(firstDifference(finish(fastSearch(search, strategy)), expected), `seed ${seed}, ${strategy}`).toBe(-1);
      }
    }
    expect(heapBytesInUse()).toBe(0);
  });

  test("a tree that parts two classes gives the plain scan's friends and enemies", () => {
    const random = new Random(0, kind);
    for (const cols of [2, 5]) {
      const points = hardPoints(kind, 700, cols, random);
      const keys = new Int32Array(points.rows).map(() => Number(random.below(3) === 0));
      for (const [match, k] of [
        ["other", 1],
        ["same", 1],
        ["other", 4],
      ]) {
        const filter = { match, pointKeys: keys, queryKeys: keys };
        const search = { points, queries: points, k, skipSelf: match === "same", filter };
        expect(firstDifference(finish(fastSearch(search, "tree")), finish(plainScan(search)))).toBe(-1);
      }
    }
  });

  test("a range query finds exactly the rows within the radius, its edge included", () => {
    for (let seed = 0; seed < 8; seed++) {
      const { points, queries } = randomSearch(kind, seed, 500);
      using index = new RangeIndex(points);
      for (let query = 0; query < Math.min(10, queries.rows); query++) {
        const distances = Array.from({ length: points.rows }, (_, row) =>
          distance(rowOf(queries, query), rowOf(points, row)),
        );
        const radius = distances[query % points.rows];
        const expected = [...distances.keys()].filter((row) => distances[row] <= radius);
        expect([...index.within(queries, query, radius).sort()]).toEqual(expected);
      }
    }
  });
});

test("queries far beyond the points get the exact answer", () => {
  const points = hardPoints("normal values", 300, 4, new Random(1));
  const queries = matrixOf([1e3, 1e9, 1e17, 1e40, 1e200, -1e308].map((far) => [far, 1, -far, 0]));
  const search = { points, queries, k: 3, skipSelf: false };
  for (const strategy of ["tree", "sketch", "scan"])
    expect(finish(fastSearch(search, strategy))).toEqual(sortedScan(search));
});

test("sketches of wide rows give the plain scan's lists, within the rows and for others", () => {
  const data = nearFewDirections(2100, 130);
  const [points, queries] = [rowRange(data, 0, 1050), rowRange(data, 1050, 2100)];
  const filter = { match: "other", pointKeys: data.labels.slice(0, 1050), queryKeys: data.labels.slice(1050) };
  for (const search of [
    { points, queries: points, k: 3, skipSelf: true },
    { points, queries, k: 2, skipSelf: false, filter },
  ]) {
    expect(firstDifference(finish(fastSearch(search, "sketch")), finish(plainScan(search)))).toBe(-1);
  }
});

test("queries taken in slabs get the same answers", () => {
  const random = new Random(3);
  const [points, queries] = [40, 333].map((rows) => hardPoints("a grid full of ties", rows, 5, random));
  const keysFor = ({ rows }) => new Int32Array(rows).map(() => random.below(3));
  const filter = { match: "same", pointKeys: keysFor(points), queryKeys: keysFor(queries) };
  const search = { points, queries, k: 3, skipSelf: false, filter };
  expect(finish(fastSearch(search, undefined, 2000))).toEqual(finish(plainScan(search)));
  const some = new Int32Array(100).map(() => random.below(queries.rows));
  const keys = { ...filter, queryKeys: keysFor({ rows: some.length }) };
  expect(finish(neighborsOfRows(queries, some, points, 3, keys, 150))).toEqual(
    finish(plainScan({ ...search, queries: pickRows(queries, some), filter: keys })),
  );
});

test("k is capped at the rows there are", () => {
  const points = hardPoints("a grid full of ties", 150, 3, new Random(2));
  expect(finish(neighborsWithin(points, 500))).toEqual(sortedScan({ points, queries: points, k: 149, skipSelf: true }));
  expect(finish(neighborsOf(points, points, 500))).toEqual(sortedScan({ points, queries: points, k: 150 }));
  expect(finish(neighborsWithin(matrixOf([[1]]), 3)).k).toBe(0);
});

test("a row without an enemy gets row -1", () => {
  const points = matrixOf([[0], [1], [5]]);
  expect([...finish(nearestEnemies(points, Int32Array.of(0, 0, 1))).rows]).toEqual([2, 2, 1]);
  expect([...finish(nearestEnemies(points, Int32Array.of(0, 0, 0))).rows]).toEqual([-1, -1, -1]);
});

test("two searches that take turns do not disturb each other", () => {
  const searches = [5, 6].map((seed) => randomSearch("normal values", seed, 900));
  const running = [fastSearch(searches[0], "tree"), fastSearch(searches[1], "scan")];
  const results = [];
  while (!results[0] || !results[1]) {
    running.forEach((work, i) => {
      const next = work.next();
      if (next.done) results[i] ??= next.value;
    });
  }
  expect(results).toEqual(searches.map((search) => finish(plainScan(search))));
});
