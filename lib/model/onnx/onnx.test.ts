// PITH_ONNX_RUNTIME names a folder in which onnxruntime-web is installed. At 148 MB it is no dependency.
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readDataset } from "../../formats/read-dataset.ts";
import { reduce } from "../../jobs/reduce.ts";
import { loadModel, saveModel, saveOnnx } from "../predict.ts";

const folder = process.env.PITH_ONNX_RUNTIME;
const KINDS = ["red", "green", "Blue"];

/** Whole numbers, so that many distances tie. */
function rowsOf(count: number, stride: number): (number | string)[][] {
  return Array.from({ length: count }, (_, row) => {
    const at = row * stride;
    return [
      at % 11 === 3 ? -999 : at % 7,
      at % 13 === 5 ? "" : KINDS[at % 3],
      (at * at) % 17,
      5,
      at % 19 === 2 ? "" : (at % 23) / 10,
    ];
  });
}

function training(answers: string, header = "a,kind,b,flat,c") {
  const answerOf = ([a, kind, b]: (number | string)[], row: number) =>
    answers === "class"
      ? ["u", "v", "ü"][(Number(+b > 7) + Number(kind === "red" && +a > 2) + Number(row % 9 === 0)) % 3]
      : answers.split(",").map((_, j) => +b * 1.5 + j + row / 50);
  const lines = rowsOf(150, 1).map((cells, row) => [...cells, answerOf(cells, row)].join());
  return readDataset([`${header},${answers}`, ...lines].join("\n"), { missing: ["-999"], features: ["0..4"] });
}

const QUERIES = [...rowsOf(300, 5), [900, "unseen", -400, 6, 3], [0, "RED", 0, 0, 0], ["", "", "", "", ""]];

async function run(bytes: Uint8Array, names: readonly string[], output: string) {
  const { env, InferenceSession, Tensor } = createRequire(join(folder as string, "index.js"))("onnxruntime-web");
  env.wasm.numThreads = 1;
  const session = await InferenceSession.create(bytes);
  const shape = [QUERIES.length, 1];
  const feeds = names.map((name, j) => {
    const cells = QUERIES.map((row) => row[j]);
    if (name === "kind") return [name, new Tensor("string", cells, shape)];
    return [
      name,
      new Tensor(
        "float64",
        Float64Array.from(cells, (cell) => (cell === "" ? Number.NaN : +cell)),
        shape,
      ),
    ];
  });
  expect([session.inputNames, session.outputNames]).toEqual([names, [output]]);
  const { data, dims } = (await session.run(Object.fromEntries(feeds)))[output];
  await session.release();
  return { values: [...data], dims };
}

describe.skipIf(!folder)("ONNX Runtime predicts as Pith does", () => {
  const names = ["a", "kind", "b", "flat", "c"];

  test.each([
    "cnn",
    "minmax | rhc",
    "zscore | enn | knn k=4",
    "rhc | knn k=500",
    "impute strategy=median | zscore | fisher keep=3 | snp keep=10",
    "zscore | pca keep=3 | rhc | knn k=3",
    "unit-norm | cnn",
    "minmax | paa keep=3 | cnn",
    "minmax | wdnn",
    "minmax | rkm weighted=true | knn k=5",
    "distil keep=12 epochs=3",
    "distil keep=12 epochs=3 mix=false",
    "distil keep=12 epochs=3 | knn k=3",
  ])("%s", async (pipeline) => {
    const result = await reduce(await training("class"), pipeline);
    const expected = result.predict(QUERIES);
    expect(await run(await saveOnnx(result), names, "label")).toEqual({ values: expected, dims: [QUERIES.length] });
  });

  test.each([
    ["target_1", "minmax | knn k=3", [QUERIES.length]],
    ["target_1,target_2", "minmax | knn k=3", [QUERIES.length, 2]],
    ["target_1", "distil keep=40 epochs=3", [QUERIES.length]],
    ["target_1,target_2", "distil keep=4 epochs=3", [QUERIES.length, 2]],
  ])("for %s with %s", async (targets, pipeline, shape) => {
    const result = await reduce(await training(targets), pipeline);
    const { values, dims } = await run(await saveOnnx(result), names, "value");
    expect(dims).toEqual(shape);
    expect(values).toEqual(
      result
        .predict<number>(QUERIES)
        .flat()
        .map((value) => expect.closeTo(value, 12)),
    );
  });

  test("with columns named like the output and the graph's own values", async () => {
    const result = await reduce(await training("class", "label,kind,pith_1,pith_2,c"), "cnn");
    const notices: string[] = [];
    const bytes = await saveOnnx(result, { onNotice: (notice) => notices.push(notice) });
    expect(notices).toEqual([expect.stringContaining('"label_2"')]);
    expect((await run(bytes, ["label_2", "kind", "pith_1", "pith_2", "c"], "label")).values).toEqual(
      result.predict(QUERIES),
    );
  });
});

test("a model file gives the same bytes as the run that made it", async () => {
  const result = await reduce(await training("class"), "minmax | rhc");
  expect(await saveOnnx(loadModel(saveModel(result)))).toEqual(await saveOnnx(result));
});

test.each([
  ["rhc | forest trees=5", 'predicts with forest. Make "knn" the last step'],
  ["rhc | a-nn", "predicts with a-nn"],
  ["impute strategy=cm-knn | rhc", "predicts each gap from the training rows"],
])("%s is refused", async (pipeline, reason) => {
  await expect(saveOnnx(await reduce(await training("class"), pipeline))).rejects.toThrow(reason);
});
