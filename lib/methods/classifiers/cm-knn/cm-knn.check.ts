import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { indicesWhere } from "../../../base/indices.ts";
import { Random } from "../../../base/random.ts";
import { mean } from "../../../base/summaries.ts";
import { finish } from "../../../base/work.ts";
import { subset } from "../../../data/dataset.ts";
import { mapCells } from "../../../data/matrix.ts";
import { referencePath, referenceSet, validate } from "../../../testing/reference.ts";
import { fitted, predict } from "../../../testing/run.ts";
import { buildDictionary } from "./dictionary.ts";
import { rebuild } from "./rebuild.ts";
import { DEFAULT_SETTINGS } from "./settings.ts";

const { exact } = JSON.parse(readFileSync(referencePath("reference/features.json"), "utf8")).methods["cm-knn"];

test.each([
  ["keel/wine", 5, exact[0]],
  ["uci/housing", 20, exact[1]],
])("%s gives the answers, the k and the objective of an independent numpy run", async (name, every, expected) => {
  const data = await referenceSet(name);
  const part = (isQuery) =>
    subset(
      data,
      indicesWhere(data.rows, (row) => (row % every === 0) === isQuery),
    );
  const [training, queries] = [part(false), part(true)];
  const dictionary = finish(buildDictionary(training, DEFAULT_SETTINGS));
  const { supports, objective } = finish(rebuild(dictionary, dictionary.standardise(queries), DEFAULT_SETTINGS));
  expect(objective[0]).toBeCloseTo(expected.objective.first, 9);
  expect(objective.at(-1)).toBeCloseTo(expected.objective.final, 6);
  expect(supports.map(({ rows }) => rows.length)).toEqual(expected.kPerQuery);

  const { labels, targets } = predict(training, "cm-knn", queries);
  const answers = labels ? Array.from(labels, (label) => Number(data.classes[label])) : [...targets.values];
  expect(answers).toEqual(expected.predictions.map((value) => expect.closeTo(value, 5)));
});

// The numpy run had other folds, for which sets this small are allowed 7 points.
test.each([
  ["uci/australian", 85.4],
  ["uci/wheat-kernels", 90.5],
  ["uci/spectfheart", 77.9],
  ["keel/balance", 89.3],
  ["keel/wine", 97.8],
  ["keel/iris", 96.7],
])("the accuracy on %s comes near the measured one", async (name, accuracy) => {
  const result = await validate(await referenceSet(name), "cm-knn");
  expect(Math.abs(result.accuracy - accuracy)).toBeLessThan(7);
});

test("filling a tenth of wine's z-scores errs about as much as measured", async () => {
  const whole = fitted(await referenceSet("keel/wine"), "zscore").output;
  const random = new Random(0);
  const data = { ...whole, ...mapCells(whole, (value) => (random.uniform() < 0.1 ? Number.NaN : value)) };
  const { values } = fitted(data, "impute strategy=cm-knn").output;
  const errors = values
    .map((value, at) => (value - whole.values[at]) ** 2)
    .filter((_, at) => Number.isNaN(data.values[at]));
  expect(Math.abs(Math.sqrt(mean(errors)) / 0.742 - 1)).toBeLessThan(0.1);
});
