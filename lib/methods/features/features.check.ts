// Every registered selector against an independent numpy implementation, and on data with planted columns.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { orderBy, sequence } from "../../base/indices.ts";
import { Random } from "../../base/random.ts";
import { subset, UNLABELLED } from "../../data/dataset.ts";
import { readDataset } from "../../formats/read-dataset.ts";
import { referencePath } from "../../testing/reference.ts";
import { selected } from "../../testing/selection.ts";
import { registry } from "../registry.ts";

const { methods } = JSON.parse(readFileSync(referencePath("reference/features.json"), "utf8"));

async function load({ data: path, labelledRows, imageShape }) {
  const bytes = readFileSync(referencePath(`reference/${path}`));
  const { table } = await readDataset(bytes, { name: path });
  const targets = table.columns.map(({ name }) => name).filter((name) => name.startsWith("target_"));
  const data = await readDataset(bytes, { name: path, ...(targets.length > 0 && { targets }) });
  return {
    ...data,
    labels: data.labels.map((label, row) => (labelledRows && row % 3 !== 0 ? UNLABELLED : label)),
    image: imageShape ? { height: imageShape[0], width: imageShape[1], order: "row" } : null,
  };
}

function pipelineOf(id, { preprocessing, params }) {
  const step = [id, ...Object.entries(params).map(([name, value]) => `${name}=${value}`)].join(" ");
  return preprocessing === "none" ? step : `${preprocessing} | ${step}`;
}

function expectExact({ columns, ranking, scores, objective }, expected) {
  const order = expected.selected ? columns : (ranking ?? [...orderBy(scores, "descending")]);
  expect(order.slice(0, 10)).toEqual(expected.top10);
  const errors = expected.top10.map((column, place) => Math.abs(scores[column] - expected.scores[place]));
  expect(Math.max(...errors)).toBeLessThanOrEqual(1e-4 * Math.max(...expected.scores));
  if (expected.selected) expect(columns).toEqual(expected.selected);
  if (expected.selectedCount) expect(columns).toHaveLength(expected.selectedCount);
  if (expected.objective) {
    expect(Math.abs(objective[0] / expected.objective.first - 1)).toBeLessThan(1e-4);
    expect(Math.abs(objective.at(-1) / expected.objective.final - 1)).toBeLessThan(1e-4);
    expect(objective).toHaveLength(expected.objective.iterations);
  }
}

// The file also holds a classifier, whose cases have predictions.
const selectors = Object.entries(methods).filter(([, { exact }]) => !exact?.[0].predictions);

describe.each(selectors)("%s", (id, { exact = [], planted = [] }) => {
  if (!registry.some((method) => method.id === id)) return void test.todo("is registered");

  for (const expected of exact) {
    test(`${pipelineOf(id, expected)} agrees on ${expected.data}`, async () => {
      const data = await load(expected);
      expect([data.rows, data.cols]).toEqual(expected.shape);
      expectExact(selected(data, pipelineOf(id, expected)), expected);
    });
  }

  for (const expected of planted.filter(({ atLeast }) => atLeast !== null)) {
    test(`${pipelineOf(id, expected)} finds the planted columns, in any row order and with any seed`, async () => {
      const data = await load(expected);
      for (const seed of sequence(3)) {
        const shuffled = subset(data, new Random(seed, "row order").permutation(data.rows));
        const { columns } = selected(shuffled, pipelineOf(id, expected), seed);
        const found = columns.filter((column) => expected.planted.includes(column));
        expect(found.length, `seed ${seed}`).toBeGreaterThanOrEqual(expected.atLeast);
      }
    });
  }
});
