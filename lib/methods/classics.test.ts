// The classic rivals that choose or make rows.
import { describe, expect, test } from "vitest";
import { Random } from "../base/random.ts";
import { finish } from "../base/work.ts";
import { fromArrays } from "../data/from-arrays.ts";
import { rowOf } from "../data/matrix.ts";
import { squaredDistance } from "../neighbors/distance.ts";
import { runStep } from "../pipeline/run-step.ts";
import { blobs, randomSet } from "../testing/datasets.ts";
import * as plain from "../testing/plain-classics.ts";
import { fitted, keptRows, stepsOf } from "../testing/run.ts";
import { findMethod } from "./registry.ts";
import { stratifiedDraw } from "./sampling/sampling.ts";

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const line = (places, labels) =>
  fromArrays(
    places.map((x) => [x]),
    [...labels],
  );
const storyOf = (data, step, row) => {
  const [{ method, params }] = stepsOf(step);
  return finish(findMethod(method).explain(data, row, params));
};
const firstStream = (seed) => new Random(seed, "step 0");

/** Large enough for the kernels, with wide regions of one class, many ties and some equal rows of different classes. */
function noisyGrid(seed) {
  const random = new Random(seed, "grid");
  const rows = Array.from({ length: 330 }, () => [random.below(24), random.below(24)]);
  const labels = rows.map(([x, y]) => (random.uniform() < 0.04 ? random.below(3) : Number(x > 17) + Number(y > 19)));
  return fromArrays(rows, labels);
}

const DEFINITIONS = {
  "tomek-links": plain.tomekLinks,
  "repeated-enn": plain.repeatedEnn,
  "repeated-enn k=4": (data) => plain.repeatedEnn(data, 4),
  lssm: plain.lssm,
  lsbo: plain.lsbo,
  icf: plain.icf,
  "icf k=1": (data) => plain.icf(data, 1),
  drop3: plain.drop3,
  "drop3 k=1": (data) => plain.drop3(data, 1),
  "drop3 k=14": (data) => plain.drop3(data, 14),
  "k-center keep=30": (data) => plain.kCenter(data, 30),
};

describe.each(Object.entries(DEFINITIONS))("%s", (step, definition) => {
  test("keeps the rows that its plain definition keeps, ties included", () => {
    const sets = [...seeds(24).map((seed) => randomSet(seed, 70)), noisyGrid(0), blobs({ rows: 200, cols: 9 })];
    for (const data of [...sets, blobs({ rows: 40, classes: 1 })]) {
      const expected = definition(data);
      if (expected.length > 0) expect(keptRows(data, step)).toEqual(expected);
      else expect(() => keptRows(data, step)).toThrow("it removed all");
    }
  });

  test("has a story for each row that it removes", () => {
    const data = randomSet(3, 60);
    const kept = keptRows(data, step);
    const removed = plain.everyRow(data).filter((row) => !kept.includes(row));
    expect(removed.length).toBeGreaterThan(0);
    for (const row of removed) {
      const { reason, rows } = storyOf(data, step, row);
      expect(reason).toMatch(/^[A-Z](?!.*(undefined|NaN)).*\.$/);
      expect(rows.filter((other) => other === row || !(other >= 0 && other < data.rows))).toEqual([]);
    }
  });
});

test.each(["repeated-enn", "lsbo", "icf", "drop3", "rmhc", "k-center"])(
  "the playback of %s ends on its result",
  (id) => {
    const frames = [];
    const options = { seed: 0, position: 0, filled: false, onFrame: (build) => frames.push(build()) };
    const { output } = finish(runStep(stepsOf(id)[0], noisyGrid(1), options));
    expect(frames.at(-1).kept.toSorted()).toEqual(output.sourceRows);
    expect(frames[0].kept.toSorted()).not.toEqual(output.sourceRows);
  },
);

test("the stories give the figures and the rows that decided", () => {
  const stray = line([0, 1, 2, 2.4, 3.5, 10, 11, 13], "aaababbb");
  expect(storyOf(stray, "tomek-links", 2)).toEqual({
    reason: 'It and a row of "b" are each other\'s nearest neighbour.',
    rows: [3],
  });
  expect(storyOf(stray, "lssm", 3)).toEqual({
    reason: "It is the nearest enemy of 4 rows, and in the local set of no other.",
    rows: [0, 1, 2, 4],
  });
  expect(storyOf(stray, "drop3", 3).reason).toBe('In the opening enn, its 3 nearest neighbours voted for "a".');
  expect(storyOf(line([0, 1, 2, 10, 11, 12], "aaabbb"), "lsbo", 1)).toEqual({
    reason: "Its local set, of 2 rows, already held a kept row.",
    rows: [0],
  });
  expect(storyOf(line([0, 4, 5, 6, 9], "aaaaa"), "k-center keep=2", 1)).toEqual({
    reason: "It lies 1 from a kept row, within the radius of 4.",
    rows: [2],
  });
  // Row 2 leans on row 3, which goes in the first round.
  const chain = line([0, 1, 4, 6, 7, 7.5], "aabbaa");
  expect(storyOf(chain, "repeated-enn k=1", 2)).toEqual({
    reason: 'In round 2, its nearest neighbour voted for "a".',
    rows: [1],
  });
});

test("a spared row goes on voting in later rounds", () => {
  // Row 2 is nearer to the lone "b" than to its own class, but only once row 3 has gone.
  const data = line([-9, -8, 0, 1.5, 2.5], "aaaab");
  expect(keptRows(data, "repeated-enn k=1")).toEqual([0, 1, 2]);
  expect(keptRows(data, "repeated-enn k=1 spare=[b]")).toEqual([0, 1, 4]);
});

test("k-center needs no labels, and certifies the least radius that covers every row", () => {
  for (const seed of seeds(12)) {
    const source = randomSet(seed);
    const data = fromArrays(plain.everyRow(source).map((row) => [...rowOf(source, row)]));
    const { output, reports } = fitted(data, "k-center keep=4");
    const gapOf = (row) => Math.min(...[...output.sourceRows].map((kept) => squaredDistance(data, row, data, kept)));
    expect(reports[0].figures.radius).toBeCloseTo(Math.sqrt(Math.max(...plain.everyRow(data).map(gapOf))), 12);
    expect(reports[0].certificate).toMatchObject({ guarantee: "coverage", holds: true });
  }
});

test.each([1, 2, 9])("rmhc keep=%i climbs as a full recount after every swap would", (keep) => {
  for (const seed of seeds(8)) {
    const data = seed === 0 ? blobs({ rows: 20, classes: 1 }) : randomSet(seed, 60);
    const rows = plain.everyRow(data);
    const random = firstStream(seed);
    let members = [...stratifiedDraw(data, keep, random)];
    const outsiders = rows.filter((row) => !members.includes(row));
    const rightWith = (subset) =>
      rows.filter((row) => data.labels[plain.byDistance(data, row, subset)[0]] === data.labels[row]).length;
    for (let tried = 0; tried < 60 && outsiders.length > 0; tried++) {
      const [seat, place] = [random.below(members.length), random.below(outsiders.length)];
      const swapped = members.with(seat, outsiders[place]);
      if (rightWith(swapped) >= rightWith(members)) [members, outsiders[place]] = [swapped, members[seat]];
    }
    const { output, reports } = fitted(data, `rmhc keep=${keep} maxIter=60`, seed);
    expect([...output.sourceRows]).toEqual(members.toSorted((a, b) => a - b));
    expect(reports[0].figures.endAccuracy).toBe((100 * rightWith(members)) / data.rows);
  }
});

test.each(seeds(6))("lvq3 moves its prototypes by Kohonen's rule, on random set %i", (seed) => {
  const data = randomSet(seed);
  const random = firstStream(seed);
  const drawn = [...stratifiedDraw(data, 7, random)];
  const prototypes = drawn.map((row) => ({ at: [...rowOf(data, row)], label: data.labels[row] }));
  const start = structuredClone(prototypes);
  const visits = seeds(3).flatMap(() => [...random.permutation(data.rows)]);
  for (const [visit, row] of visits.entries()) {
    const x = rowOf(data, row);
    const gap = ({ at }) => Math.sqrt(at.reduce((total, value, j) => total + (value - x[j]) * (value - x[j]), 0));
    const pair = prototypes.toSorted((a, b) => gap(a) - gap(b)).slice(0, 2);
    const right = pair.filter(({ label }) => label === data.labels[row]);
    const inWindow = gap(pair[0]) / gap(pair[1]) > 0.8 / 1.2;
    const share =
      0.1 * (1 - visit / visits.length) * (right.length === 2 ? 0.1 : Number(right.length === 1 && inWindow));
    for (const moved of pair) {
      moved.at = moved.at.map((value, j) => value + (right.includes(moved) ? share : -share) * (x[j] - value));
    }
  }
  const rightWith = (set) =>
    data.labels.filter((label, row) => {
      const gap = ({ at }) => Math.hypot(...at.map((value, j) => value - rowOf(data, row)[j]));
      return set.toSorted((a, b) => gap(a) - gap(b))[0].label === label;
    }).length;
  const better = rightWith(prototypes) < rightWith(start) ? start : prototypes;
  const { output } = fitted(data, "lvq3 keep=7 epochs=3", seed);
  expect([...output.values]).toEqual(better.flatMap(({ at }) => at.map((value) => expect.closeTo(value, 10))));
  expect([...output.labels]).toEqual(prototypes.map(({ label }) => label));
});

test("lvq3 gives back its start where its rule diverges", () => {
  const data = blobs({ rows: 300, classes: 2, spread: 0.7 });
  const wild = fitted(data, "lvq3 keep=4 rate=1 window=1 epsilon=0");
  expect(wild.noticed).toMatchObject([{ kind: "tuning-undone" }]);
  expect(wild.output.values).toEqual(fitted(data, "lvq3 keep=4 epochs=0").output.values);
});
