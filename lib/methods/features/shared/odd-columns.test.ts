// Every selector, on nominal and constant columns.
import { describe, expect, test } from "vitest";
import { Random } from "../../../base/random.ts";
import { featureNames } from "../../../data/dataset.ts";
import { readDataset } from "../../../formats/read-dataset.ts";
import { fitted } from "../../../testing/run.ts";
import { plantedClusters, selected, withCells, withConstants } from "../../../testing/selection.ts";
import { featureMethods } from "../index.ts";

const random = new Random(3);
const rows = Array.from({ length: 240 }, (_, row) => {
  const town = row % 30;
  const weak = (town % 3) + random.normal();
  return [5 + random.normal(), `t${town}`, 5 + weak, `s${random.below(30)}`, 5 + random.normal(), town % 3];
});
const csv = `a,town,weak,street,b,class\n${rows.map((row) => row.join()).join("\n")}`;
const types = { nominal: ["town", "street"] };
const asTarget = { label: null, targets: ["class"] };
const read = (options) => Promise.all([[], ["town"]].map((ignore) => readDataset(csv, { types, ignore, ...options })));
const [withClasses, withTarget] = [await read(), await read(asTarget)];
const [towns] = withClasses;
const kept = (data, pipeline, seed) => featureNames(fitted(data, pipeline, seed).output);

test("a column of many categories is drawn as often as any other", () => {
  const draws = Array.from({ length: 200 }, (_, seed) => kept(towns, "random-features keep=1", seed)[0]);
  for (const name of featureNames(towns)) {
    expect(Math.abs(draws.filter((drawn) => drawn === name).length - 40)).toBeLessThan(18);
  }
});

describe.each(featureMethods.map((method) => [method.id, method]))("%s", (id, { needs, params }) => {
  const step = (keep) => `${id}${"keep" in params.shape ? ` keep=${keep}` : ""}${id === "groupfs" ? " maxIter=5" : ""}`;
  const [data, townless] = needs === "targets" ? withTarget : withClasses;

  test("scores and keeps a nominal column as one", () => {
    const { reports, output } = fitted(data, `minmax | ${step(2)}`);
    const ofTown = (reports[1].scores ?? [0]).filter((_, j) => !reports[1].scores || data.features[j].name === "town");
    expect(new Set(ofTown).size).toBe(1);
    const names = featureNames(output);
    expect(output.cols).toBe(data.features.filter(({ name }) => names.includes(name)).length);
    if ("keep" in params.shape) expect(names).toHaveLength(2);
  });

  if (needs !== "nothing" && needs !== "image") {
    test.each(["minmax", "zscore"])(
      "after %s finds the nominal column that decides, not the one of noise",
      (scaling) => {
        expect(kept(data, `${scaling} | ${step(1)}`)).toEqual(["town"]);
        expect(kept(townless, `${scaling} | ${step(1)}`)).toEqual(["weak"]);
      },
    );
  }

  test("ranks last a column that is constant, or constant but for rounding", () => {
    let cell = 0;
    const padded = withConstants(plantedClusters({ rows: 60, cols: 4, planted: 2 }), 2);
    const flat = withCells(padded, (value, j) => (j === 5 ? [0.3, 0.1 + 0.2][(cell++ % 3) % 2] : Math.abs(value)));
    const targets = { names: ["t"], rows: 60, cols: 1, values: Float64Array.from(flat.labels) };
    const { columns, ranking = [4, 5] } = selected({ ...flat, targets }, step(3));
    expect(Math.max(...columns)).toBeLessThan(4);
    expect(ranking.slice(-2).toSorted()).toEqual([4, 5]);
  });
});
