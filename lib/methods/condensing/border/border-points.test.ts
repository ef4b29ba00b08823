import { expect, test } from "vitest";
import { Random } from "../../../base/random.ts";
import { finish } from "../../../base/work.ts";
import { fromArrays } from "../../../data/from-arrays.ts";
import { rowOf } from "../../../data/matrix.ts";
import { nearestEnemies } from "../../../neighbors/search.ts";
import { blobs, randomSet } from "../../../testing/datasets.ts";
import { fitted, keptRows, predict } from "../../../testing/run.ts";
import { certifyBoundary } from "../../certificates/boundary.ts";

const rowsOf = (data) => Array.from(data.labels, (_, row) => [...rowOf(data, row)]);
const check = (data, kept, budget) =>
  finish(certifyBoundary(data, { rows: { kept: Int32Array.from(kept) } }, {}, budget));

/** Whether some circle through two points of the plane has no other point on or inside it. */
function shareWall(points, a, b) {
  const [[ax, ay], [bx, by]] = [points[a], points[b]];
  let [low, high] = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (const [at, [x, y]] of points.entries()) {
    if (at === a || at === b) continue;
    const side = (bx - ax) * (y - ay) - (by - ay) * (x - ax);
    const power = (x - ax) * (x - bx) + (y - ay) * (y - by);
    if (side > 0) high = Math.min(high, power / side);
    else if (side < 0) low = Math.max(low, power / side);
    else if (power < 0) return false;
  }
  return low < high;
}

test("in the plane they are the ends of the Delaunay edges between classes", () => {
  const random = new Random(0);
  const places = Array.from({ length: 64 }, (_, at) => [at % 8, at >> 3]).filter(() => random.uniform() < 0.8);
  const grid = fromArrays(
    places,
    places.map(([x, y]) => Number(x + 2 * y > 9)),
  );
  for (const data of [grid, blobs({ cols: 2, seed: 1 }), blobs({ cols: 2, spread: 9, classes: 5, seed: 2 })]) {
    const points = rowsOf(data);
    const all = [...points.keys()];
    const ends = all.filter((a) => all.some((b) => data.labels[a] !== data.labels[b] && shareWall(points, a, b)));
    expect(keptRows(data, "border-points")).toEqual(ends);
  }
});

test("the checker misses every one of them", () => {
  for (let seed = 0; seed < 12; seed++) {
    const data = randomSet(seed, 50, 6);
    const kept = keptRows(data, "border-points");
    expect(check(data, kept).statement).not.toContain("not proof");
    expect(check(data, kept).holds).toBe(true);
    if (kept.length === 1) continue;
    for (const row of kept.keys()) expect(check(data, kept.toSpliced(row, 1)).holds, `set ${seed}`).toBe(false);
  }
});

test("constant and dependent columns change nothing, whether the border is followed or each row is tested", () => {
  for (const seed of [1, 2, 3, 4, 5, 6, 7, 8]) {
    const data = randomSet(seed, 100, 3);
    const kept = keptRows(data, "border-points");
    for (const copies of [2, 5, 8]) {
      const widened = rowsOf(data).map((row) => [7, ...Array.from({ length: copies }, () => row).flat()]);
      const { output, reports } = fitted(fromArrays(widened, data.labels), "border-points");
      expect([...output.sourceRows], `set ${seed}`).toEqual(kept);
      expect(reports[0].certificate.holds).toBe(true);
    }
  }
});

test("they include every nearest enemy and all that vss keeps, and change no answer", () => {
  for (const cols of [2, 3]) {
    const data = blobs({ rows: 300, cols, seed: cols });
    const kept = keptRows(data, "border-points");
    expect(kept.length).toBeLessThan(data.rows);
    expect(kept).toEqual(expect.arrayContaining(keptRows(data, "vss")));
    expect(kept).toEqual(expect.arrayContaining([...finish(nearestEnemies(data, data.labels)).rows]));
    const queries = blobs({ rows: 3000, cols, classes: 300, spread: 5 });
    expect(predict(data, "border-points", queries).labels).toEqual(predict(data, "knn", queries).labels);
  }
});

test("past its budget the checker samples, says so, and can still refute", () => {
  const data = blobs({ rows: 200, cols: 2 });
  expect(check(data, keptRows(data, "border-points"), 0)).toMatchObject({
    holds: true,
    statement: expect.stringContaining("evidence and not proof"),
  });
  expect(check(data, keptRows(data, "rss"), 0).holds).toBe(false);
});

test("with many columns it warns first", () => {
  expect(fitted(blobs({ cols: 8 }), "border-points").notices.join()).toContain("With 8 columns nearly every row");
});
