import { expect, test } from "vitest";
import { indicesWhere } from "../../../base/indices.ts";
import { Random } from "../../../base/random.ts";
import { mean } from "../../../base/summaries.ts";
import { finish } from "../../../base/work.ts";
import { subset } from "../../../data/dataset.ts";
import { mapCells } from "../../../data/matrix.ts";
import { referenceSet, validate } from "../../../testing/reference.ts";
import { fitted, predict } from "../../../testing/run.ts";
import { buildDictionary } from "./dictionary.ts";
import { rebuild } from "./rebuild.ts";
import { DEFAULT_SETTINGS } from "./settings.ts";

test.each([
  ["keel/wine", 5],
  ["uci/housing", 20],
])("%s gives the pinned answers, k and objective", async (name, every) => {
  const data = await referenceSet(name);
  const part = (isQuery) =>
    subset(
      data,
      indicesWhere(data.rows, (row) => (row % every === 0) === isQuery),
    );
  const [training, queries] = [part(false), part(true)];
  const dictionary = finish(buildDictionary(training, DEFAULT_SETTINGS));
  const { supports, objective } = finish(rebuild(dictionary, dictionary.standardise(queries), DEFAULT_SETTINGS));
  const { labels, targets } = predict(training, "cm-knn", queries);
  expect({
    objective: [objective[0], objective[objective.length - 1]].map((value) => value.toFixed(6)).join(" "),
    k: supports.map(({ rows }) => rows.length).join(" "),
    answers: Array.from(labels ?? targets?.values ?? [], (value) => Number(value.toFixed(5))).join(" "),
  }).toMatchSnapshot();
});

// These figures are from other folds, for which sets this small are allowed 7 points.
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
