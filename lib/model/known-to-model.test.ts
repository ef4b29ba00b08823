import { expect, test } from "vitest";
import { readDataset } from "../formats/read-dataset.ts";
import type { ReadInput, ReadOptions } from "../formats/read-options.ts";
import { reduce } from "../jobs/reduce.ts";
import { readModel } from "./model-file.ts";
import { loadModel, saveModel } from "./predict.ts";
import { predictFile } from "./predict-file.ts";

async function modelOf(input: ReadInput, options?: ReadOptions) {
  return saveModel(await reduce(await readDataset(input, options), "minmax"));
}

async function predicted(model: string, input: ReadInput, options?: ReadOptions) {
  return (await predictFile(readModel(model), input, options)).predictions;
}

test("a sentinel stays a gap, unless the options say otherwise", async () => {
  const model = await modelOf("a,b,class\n0,0,lo\n1,1,lo\n9,9,hi\n10,10,hi\n-999,8,hi\n", { missing: ["-999"] });
  expect(await predicted(model, "a,b\n-999.0,10\n")).toEqual(["hi"]);
  expect(loadModel(model).predict([[-999, 10]])).toEqual(["hi"]);
  expect(await predicted(model, "a,b\n-999,10\n", { missing: [] })).toEqual(["lo"]);
});

test.each([
  ["only the features", "0.5,0.25\n9.5,8.5\n"],
  ["all columns", "7,1,0.5,0.25\n8,2,9.5,8.5\n"],
  ["all but the label", "7,0.5,0.25\n8,9.5,8.5\n"],
  ["the names that Pith gave", "x4,x3\n0.25,0.5\n8.5,9.5\n"],
])("after a file without a header, a new one may have %s", async (_, text) => {
  const model = await modelOf("5,1,0.5,0.5\n6,2,9.5,9.5\n", { label: 1, ignore: [0] });
  expect(await predicted(model, text)).toEqual(["1", "2"]);
});

test.each<[string, string, ReadOptions, string]>([
  ["a decimal comma that was found", "a\tclass\n1,5\tlo\n1200,5\thi\n", {}, "a\tnote\n1,250\tx\n1.250\ty\n"],
  ["a decimal comma that was given", "a\tclass\n2\tlo\n1.200\thi\n", { decimal: "," }, "a\tnote\n2\tx\n1.250\ty\n"],
  ["a delimiter", "a:b:class\n1:1:lo\n9:9:hi\n", { delimiter: ":" }, "a:b\n1:2\n8:9\n"],
  ["lines to skip", "7,7,7\na,b,class\n1,1,lo\n9,9,hi\n", { skipLines: 1 }, "7,7\na,b\n1,2\n8,9\n"],
  [
    "lines to skip, which the new file lacks",
    "7,7,7\na,b,class\n1,1,lo\n9,9,hi\n",
    { skipLines: 1 },
    "a,b\n1,2\n8,9\n",
  ],
  ["another layout than the new file's", "a;b;class\n1,5;1;lo\n9,5;9;hi\n", {}, "a,b\n1.25,2\n8.125,9\n"],
  ["codes", "zip,class\n02139,lo\n10001,hi\n", {}, "zip\n02139\n10001\n"],
])("a model remembers %s", async (_, training, options, text) => {
  expect(await predicted(await modelOf(training, options), text)).toEqual(["lo", "hi"]);
});

test("a code page is remembered, and UTF-8 is still seen", async () => {
  const bytesOf = (text: string) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
  const model = await modelOf(bytesOf("town,class\nx,lo\n\xa3\xf3d\x9f,hi\n"), { encoding: "windows-1250" });
  expect(await predicted(model, bytesOf("town\n\xa3\xf3d\x9f\n"))).toEqual(["hi"]);
  expect(await predicted(model, new TextEncoder().encode("town\nŁódź\n"))).toEqual(["hi"]);
});
