import { expect, test } from "vitest";
import { indexOfLargest } from "../../../base/indices.ts";
import { finish } from "../../../base/work.ts";
import { UNLABELLED } from "../../../data/dataset.ts";
import { rowOf } from "../../../data/matrix.ts";
import { stepsOf } from "../../../testing/run.ts";
import { largestRise, plantedClusters, selected, selectorRun, withConstants } from "../../../testing/selection.ts";
import { fitWithGraph } from "./sfs-aggl.ts";

const everyFifth = (data) => ({ ...data, labels: data.labels.map((label, row) => (row % 5 ? UNLABELLED : label)) });

test("finds the planted columns and the classes from a fifth of the labels, and stays non-negative", () => {
  const full = plantedClusters();
  expect(selected(everyFifth(full), "sfs-aggl keep=6").columns).toEqual([0, 1, 2, 3, 4, 5]);
  const { weights, softLabels, graph } = finish(
    fitWithGraph(everyFifth(full), stepsOf("sfs-aggl")[0].params, selectorRun(6)),
  );
  expect(full.labels.map((_, row) => indexOfLargest(rowOf(softLabels, row)))).toEqual(full.labels);
  for (const { values } of [weights, softLabels, graph.edges])
    expect(values.every((value) => value >= 0 && value < Infinity)).toBe(true);
  expect(full.labels.every((_, row) => rowOf(graph.edges, row)[row] === 0)).toBe(true);
});

test.each(["", "alpha=1000", "mirror=false beta=10", "lambda=0 theta=0"])(
  "never raises its objective: %s",
  (params) => {
    const { objective } = selected(
      everyFifth(plantedClusters({ rows: 70, cols: 12 })),
      `sfs-aggl maxIter=40 ${params}`,
    );
    expect(objective.length).toBeGreaterThan(10);
    expect(largestRise(objective)).toBeLessThan(1e-10);
  },
);

test("constant columns score 0", () => {
  const { scores } = selected(withConstants(plantedClusters({ rows: 30, cols: 6 }), 2), "sfs-aggl maxIter=20");
  expect(scores.map((score) => score > 0)).toEqual([...Array(6).fill(true), false, false]);
});

test("names a class that has no labelled row", () => {
  const data = plantedClusters({ rows: 30, cols: 6 });
  const labels = data.labels.map((label) => (label === 2 ? UNLABELLED : label));
  expect(selected({ ...data, labels }, "sfs-aggl maxIter=5").notices).toContainEqual(
    expect.stringMatching(/^No row is labelled .?2/),
  );
});
