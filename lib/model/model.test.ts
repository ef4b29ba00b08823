import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DataError } from "../base/errors.ts";
import { finish } from "../base/work.ts";
import { fromArrays } from "../data/from-arrays.ts";
import { rowOf } from "../data/matrix.ts";
import { reduce } from "../jobs/reduce.ts";
import { methods } from "../methods/catalog.ts";
import { findMethod } from "../methods/registry.ts";
import { blobs } from "../testing/datasets.ts";
import { fitted, predict } from "../testing/run.ts";
import { tabular } from "../testing/tabular.ts";
import { applyModel } from "./apply-model.ts";
import type { Cell } from "./code-rows.ts";
import { readModel } from "./model-file.ts";
import { loadModel, saveModel } from "./predict.ts";

const FIXTURE = readFileSync(new URL("./fixtures/version-1.json", import.meta.url), "utf8");
const apply = (...lines: string[]) => finish(applyModel(readModel(FIXTURE), tabular(lines, { label: null })));

describe("a saved model", () => {
  const data = blobs({ rows: 60, spread: 1 });
  const queries = blobs({ rows: 20, spread: 1, seed: 5 });
  const rows = Array.from(queries.labels, (_, row) => rowOf(queries, row));
  const withOwnRule = methods.flatMap(({ id }) => (findMethod(id).train ? [id] : []));

  test.each([...withOwnRule, "zscore | rhc", "unit-norm | paa keep=2 | enn", "impute | minmax | enn | knn k=3"])(
    "predicts as %s did",
    async (pipeline) => {
      const expected = Array.from(predict(data, pipeline, queries, 7).labels ?? [], (label) => data.classes[label]);
      const result = await reduce(data, pipeline, { seed: 7 });
      expect(result.predict(rows)).toEqual(expected);
      expect(loadModel(saveModel(result)).predict(rows)).toEqual(expected);
    },
  );

  test("keeps the prototypes and their weights to the bit", async () => {
    const { values, weights } = fitted(data, "zscore | rhc").output;
    expect(readModel(saveModel(await reduce(data, "zscore | rhc"))).model.prototypes).toMatchObject({
      values,
      weights,
    });
  });

  test("gives a number per row for one target, and an array for several", async () => {
    const lines = ["x,a,b", "0,1,10", "1,3,30", "9,5,50"];
    const answers = async (targets: string[]) => {
      const source = tabular(lines, { label: null, targets, ignored: ["b"] });
      return loadModel(saveModel(await reduce(source, "knn k=2"))).predict([[0]]);
    };
    expect(await answers(["a"])).toEqual([2]);
    expect(await answers(["a", "b"])).toEqual([[2, 20]]);
  });

  test("needs something to predict", async () => {
    const result = await reduce(fromArrays([[1], [2]]), "minmax");
    expect(() => saveModel(result)).toThrow("has no label or targets");
    expect(() => saveModel({ predict: () => [] })).toThrow("takes a result of reduce");
  });
});

describe("a file of version 1", () => {
  test.each([FIXTURE, new TextEncoder().encode(FIXTURE), JSON.parse(FIXTURE)])(
    "loads and saves again (%#)",
    (input) => {
      const model = loadModel(input);
      const rows = [
        [110, "red"],
        [900, "green"],
        [null, "red"],
      ];
      expect(model.predict(rows)).toEqual(["apple", "melon", "apple"]);
      expect(JSON.parse(saveModel(model))).toEqual({ ...JSON.parse(FIXTURE), version: 2 });
    },
  );

  // A model with each kind of transform, weight and answer, and what the release that wrote it predicted.
  const released: { rows: Cell[][]; saved: { pipeline: string; predictions: unknown[]; model: object }[] } = JSON.parse(
    readFileSync(new URL("./fixtures/version-1-predictions.json", import.meta.url), "utf8"),
  );

  test.each(released.saved)("of $pipeline predicts as it did", ({ model, predictions }) => {
    expect(model).toMatchObject({ version: 1 });
    expect(loadModel(model).predict(released.rows)).toEqual(predictions);
    expect(loadModel(saveModel(loadModel(model))).predict(released.rows)).toEqual(predictions);
  });

  test("names what is wrong with a row", () => {
    const { predict } = loadModel(FIXTURE);
    expect(() => predict([[1]])).toThrow('rows[0] has 1 value, but the model takes 2: "weight", "colour".');
    expect(() => predict([["heavy", "red"]])).toThrow('rows[0], column "weight": the model needs a number here');
    expect(() => predict([1, 2] as never)).toThrow("predict([row])");
    expect(predict([])).toEqual([]);
  });

  test("is told from other files", () => {
    expect(() => loadModel({ ...JSON.parse(FIXTURE), version: 3 })).toThrow("version 3, from a newer Pith");
    expect(() => loadModel({ version: 1, steps: [] })).toThrow("is not a Pith model");
    expect(() => loadModel(FIXTURE.slice(0, 200))).toThrow("is not valid JSON");
    expect(() => loadModel({ ...JSON.parse(FIXTURE), transforms: [{ kind: "select", columns: [0, 1, 9] }] })).toThrow(
      "transform 1 (select) does not match its columns",
    );
  });

  test("gives an answer or a clear error when any number or list in it is changed", () => {
    const spots = [...FIXTURE.matchAll(/\[[^[\]]*\]|[\d.]+/g)];
    const changes = fc.constantFrom("-1", "0", "7", "1e9", "null", "[]", "[1]", '"x"');
    fc.assert(
      fc.property(fc.constantFrom(...spots), changes, (spot, change) => {
        const text = FIXTURE.slice(0, spot.index) + change + FIXTURE.slice(spot.index + spot[0].length);
        try {
          return typeof loadModel(text).predict([[null, "red"]])[0] === "string";
        } catch (error) {
          return error instanceof DataError;
        }
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe("applying a model to a file", () => {
  test("matches columns by name and scores the labelled rows", () => {
    const applied = apply("id,Colour,fruit,weight", "1,red,apple,100", "2,green,pear,950", "3,blue,,990");
    expect(applied.predictions).toEqual(["apple", "melon", "melon"]);
    expect(applied.accuracy).toBe(50);
    expect(applied.dataset.table.cells(0)).toEqual(["1", "red", "apple", "100", "apple"]);
    expect(applied.notices).toEqual([
      expect.stringContaining('never seen "blue"'),
      'The model does not use "id".',
      expect.stringContaining('no class "pear"'),
      "The accuracy leaves out 1 row without a label.",
    ]);
  });

  test("names a missing column and a cell that is no number", () => {
    expect(() => apply("wieght,colour", "1,red")).toThrow('needs: "weight". Did you mean "wieght"?');
    expect(() => apply("weight,colour", "1,red", "light,red")).toThrow('row 2, column "weight"');
  });

  test("keeps categories that look like numbers in the new file", async () => {
    const model = readModel(saveModel(await reduce(tabular(["doors,kind", "2,a", "4,b", "more,c"]), "knn")));
    expect(finish(applyModel(model, tabular(["doors", "4", "2.0"], { label: null }))).predictions).toEqual(["b", "a"]);
  });
});
