// What is written is what was measured, for every method, on a table with categories and gaps.
import { describe, expect, test } from "vitest";
import { Random } from "../base/random.ts";
import { finish } from "../base/work.ts";
import { featureTitle } from "../data/dataset.ts";
import { columnOf } from "../data/matrix.ts";
import { readDataset } from "../formats/read-dataset.ts";
import { writeDataset } from "../formats/write/write-dataset.ts";
import { resultOf } from "../jobs/reduce.ts";
import { registry } from "../methods/registry.ts";
import { fitted } from "../testing/run.ts";
import { tabular } from "../testing/tabular.ts";
import { asWritten } from "./as-written.ts";
import { transformRows } from "./classify.ts";

const random = new Random(0, "as written");
const lines = Array.from({ length: 150 }, (_, row) => {
  const kind = random.below(3);
  const colour = ["red", "green", "blue", "grey"][random.uniform() < 0.6 ? kind : random.below(4)];
  const cells = [
    20 + 9 * kind + random.below(30),
    colour,
    (900 * random.uniform()).toFixed(2),
    random.below(2) ? "yes" : "no",
  ];
  if (row % 9 === 0) cells[(row / 9) % 4] = "";
  return [...cells.map(String), String(100 + 50 * kind + random.below(20)), `k${kind}`];
});
const table = tabular([["age", "colour", "income", "owner", "price", "kind"], ...lines], { targets: ["price"] });

/** The written file, read back and laid out in these columns. */
async function readBack(fit, features) {
  const file = await writeDataset(resultOf(table, fit).dataset);
  const { table: read, rows } = await readDataset(file, { name: "small.csv", header: true, label: "kind" });
  const columns = features.map((feature) => {
    const own = read.columns.find(({ name }) => name === featureTitle(feature));
    if (own) return own.values;
    const { values, categories } = read.columns.find(({ name }) => name === feature.name) ?? {};
    return values?.map((code) => (Number.isNaN(code) ? code : Number(categories[code] === feature.category)));
  });
  const values = new Float64Array(rows * columns.length).map(
    (_, at) => columns[at % columns.length]?.[Math.floor(at / columns.length)] ?? 0,
  );
  return { rows, cols: columns.length, values };
}

function expectSame(actual, expected) {
  expect([actual.rows, actual.cols]).toEqual([expected.rows, expected.cols]);
  const differs = (value, at) =>
    !(Object.is(value, expected.values[at]) || Math.abs(value - expected.values[at]) <= 1e-9 * (1 + Math.abs(value)));
  expect(actual.values.findIndex(differs)).toBe(-1);
}

const pipelines = [
  ...registry.map(({ id }) => id),
  ...["zscore | snp keep=9", "minmax | rhc | zscore", "impute | enn", "zscore | impute strategy=median | cnn"],
  ...["impute strategy=cm-knn", "rhc spare=k1", "fisher keep=2 | aib2", "unit-norm | cnn"],
  ...["unit-norm | minmax | rhc", "pca keep=3 | zscore | snp keep=9", "rhc | paa keep=2"],
];

describe.each(pipelines)("%s", (pipeline) => {
  test("writes rows that its transforms take to its prototypes, and judges are given the same", async () => {
    const fit = fitted(table, pipeline);
    const { transforms, prototypes } = fit.model;
    const written = asWritten(table, fit);
    const holdsTransformed = /pca|paa keep|unit-norm.*rhc/.test(pipeline);
    const mixing = holdsTransformed ? transforms.findLastIndex(({ kind }) => !["scale", "fill"].includes(kind)) : -1;
    const file = await readBack(fit, holdsTransformed ? prototypes.features : table.features);
    expectSame(finish(transformRows(transforms.slice(mixing + 1), file)), prototypes);
    expectSame(await readBack(fit, written.rows.features), written.rows);
    expect(finish(written.columnsOf(table)).cols).toBe(written.rows.cols);
  });
});

test("a prototype's target is the mean of those that are known, and a gap where it stands for none", () => {
  const data = tabular(["x,price,kind", "0,10,a", "1,,a", "2,30,a", "50,,b", "51,,b"], { targets: ["price"] });
  expect([...columnOf(fitted(data, "rhc").output.targets, 0)]).toEqual([20, Number.NaN]);
});
