import { describe, expect, test } from "vitest";
import { Random } from "../../base/random.ts";
import { finish } from "../../base/work.ts";
import { subset } from "../../data/dataset.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { rowOf } from "../../data/matrix.ts";
import { runStep } from "../../pipeline/run-step.ts";
import { blobs, randomSet } from "../../testing/datasets.ts";
import { fitted, keptRows, predict, stepsOf } from "../../testing/run.ts";
import { findMethod } from "../registry.ts";

const CONSISTENT = ["fcnn1", "fcnn2", "fcnn3", "fcnn4", "sfcnn", "alpha-fcnn", "alpha-sfcnn", "mcnn", "nnsrm"];
const SELECTIVE = ["rss", "alpha-rss", "approx-rss", "mss", "vss", "hss", "alpha-hss", "net", "alpha-net"];
const IDS = [...CONSISTENT, ...SELECTIVE, "border-points"];
const VARIANTS = ["fcnn2 k=3", "fcnn1 k=4", "fcnn3 k=5", "approx-rss alpha=1 xi=1", "net prune=false"];

const sets = Array.from({ length: 30 }, (_, seed) => randomSet(seed));
const contentsOf = ({ labels, ...rows }) => Array.from(labels, (label, row) => `${rowOf(rows, row)}:${label}`).sort();
const onLine = (places, labels) =>
  fromArrays(
    places.map((place) => [place]),
    [...labels],
  );

describe.each([...IDS, ...VARIANTS])("%s", (pipeline) => {
  test("keeps its promise, and the same rows after a shuffle", () => {
    for (const [seed, data] of sets.entries()) {
      const { output, reports } = fitted(data, pipeline);
      expect(reports[0].certificate, `set ${seed}`).toMatchObject({ holds: true });
      const shuffled = fitted(subset(data, new Random(seed).permutation(data.rows)), pipeline);
      expect(contentsOf(shuffled.output), `set ${seed}`).toEqual(contentsOf(output));
    }
  });

  test("keeps its promise around spared classes, even where they contradict each other", () => {
    for (const [seed, data] of sets.slice(0, 12).entries()) {
      for (const spare of [data.classes.slice(1, 2), data.classes.slice(0, 2)]) {
        const { reports } = fitted(data, `${pipeline} spare=${JSON.stringify(spare)}`);
        expect(reports[0].certificate, `set ${seed}`).toMatchObject({ holds: true });
      }
    }
  });
});

describe.each(IDS)("%s", (id) => {
  test("has a checker that fails once a needed row is removed", () => {
    const data = onLine([0, 1, 2, 10, 20, 21, 22], "aaabaaa");
    const kept = Int32Array.from(keptRows(data, id).filter((row) => row !== 3));
    expect(finish(findMethod(id).certify(data, { rows: { kept } }, stepsOf(id)[0].params)).holds).toBe(false);
  });

  test("keeps every class that is left, and reduces a single class to its centroid", () => {
    expect(new Set(fitted(blobs({ classes: 4 }), id).output.labels).size).toBe(4);
    expect(keptRows(onLine([0, 1, 1, 1, 4, 9, 4], "aaabaaa"), id)).toEqual([4]);
  });

  test("ends on values too close or too far apart to measure", () => {
    for (const unit of [1e-200, 1e200]) {
      const data = onLine([0, unit, 2 * unit, 3 * unit, 4 * unit, 0.5], "aababa");
      expect(new Set(fitted(data, id).output.labels).size).toBe(2);
    }
  });
});

test("outvoted rows are set aside, counted and announced", () => {
  const { output, reports } = fitted(onLine([0, 0, 0, 5, 5, 9], "bababb"), "fcnn1");
  expect([...output.sourceRows]).toEqual([0, 3, 5]);
  expect(reports[0].figures.conflictRows).toBe(2);
  expect(reports[0].notices).toEqual(["Set aside 2 rows whose values also occur under a label that prevails."]);
  expect(reports[0].certificate.statement).toBe(
    "All 4 training rows are still classified correctly; 2 equal rows with different labels were set aside.",
  );
});

test("a subset for k neighbours says so, and any other classifier voids its certificate", () => {
  const data = blobs();
  const { reports } = fitted(data, "fcnn2 k=3");
  expect(reports[0].notices.join()).toContain('"knn k=3"');
  expect(reports[0].certificate.voidedBy).toBe("knn");
  expect(fitted(data, "fcnn2 k=3 | knn k=3").reports[0].certificate.voidedBy).toBeUndefined();
  expect(fitted(data, "fcnn2 | knn k=3").reports[0].certificate.voidedBy).toBe("knn");
});

test("a vote that a tie could swing does not count as won", () => {
  const random = new Random(1);
  for (let trial = 0; trial < 20; trial++) {
    const rows = Array.from({ length: 80 }, () => Array.from({ length: 4 }, () => random.below(3)));
    const data = fromArrays(
      rows,
      rows.map(([first]) => (random.uniform() < 0.5 ? first : random.below(6))),
    );
    expect(fitted(data, "fcnn2 k=5").reports[0].certificate.holds).toBe(true);
  }
});

test("the frames grow round by round to the result", () => {
  const frames = [];
  const options = { seed: 0, position: 0, filled: false, onFrame: (build) => frames.push(build()) };
  const { output, report } = finish(runStep(stepsOf("fcnn2")[0], blobs({ spread: 1 }), options));
  expect(frames).toHaveLength(report.figures.rounds);
  expect(frames[0].caption).toMatch(/^Round 1 adds 3 rows\. \d+ rows are not yet/);
  expect(frames.at(-1).kept).toEqual(output.sourceRows);
});

test("the pruned net stays selective where the published pruning does not", () => {
  const data = onLine([0, 199, 245, 1000, 500, 460, 950], "aaaabbb");
  expect(fitted(data, "net").reports[0].certificate).toMatchObject({ guarantee: "selective", holds: true });
});

test("the net stays selective on decimal steps, where rounding decides near ties", () => {
  for (const step of [0.1, 0.3, 0.07]) {
    const places = Array.from({ length: 200 }, (_, i) => i * step);
    const data = onLine(places, "a".repeat(130) + "b".repeat(70));
    for (const id of ["net", "alpha-net alpha=1"]) {
      const { output, reports } = fitted(data, id);
      expect(reports[0].certificate.holds).toBe(true);
      expect(output.rows).toBeLessThan(60);
    }
  }
});

test("a margin that keeps most rows is a notice", () => {
  expect(fitted(blobs({ cols: 20, spread: 0.3 }), "alpha-rss").notices.join()).toMatch(/alpha = 0.5, \d+% of the rows/);
});

test("an alpha-selective subset answers every query within 1 + 2 / alpha of its nearest distance", () => {
  const data = blobs({ rows: 400, cols: 2, spread: 4 });
  const queries = blobs({ rows: 500, cols: 2, classes: 500, spread: 5, seed: 1 });
  const { labels } = predict(data, "alpha-rss alpha=4", queries);
  for (const [query, label] of labels.entries()) {
    const [x, y] = rowOf(queries, query);
    const gaps = Array.from(data.labels, (_, row) =>
      Math.hypot(x - data.values[2 * row], y - data.values[2 * row + 1]),
    );
    expect(Math.min(...gaps.filter((_, row) => data.labels[row] === label))).toBeLessThanOrEqual(
      1.5 * Math.min(...gaps),
    );
  }
});
