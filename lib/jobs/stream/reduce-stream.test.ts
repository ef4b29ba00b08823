import { describe, expect, test } from "vitest";
import { Random } from "../../base/random.ts";
import { readDataset } from "../../formats/read-dataset.ts";
import { writeDataset } from "../../formats/write/write-dataset.ts";
import { readModel } from "../../model/model-file.ts";
import { saveModel } from "../../model/predict.ts";
import { reduce } from "../reduce.ts";
import { reduceInFileOrder, reduceStream } from "./reduce-stream.ts";

const METHODS = ["drhc segmentSize=700", "ib2", "aib2"];
const HEADER = "x,colour,y,remark,class";

/** A grid, so that ties abound. The class that sorts first turns up last, and the long remarks make many batches. */
function linesOf(count, padding = 0) {
  const random = new Random(1, "stream");
  return Array.from({ length: count }, (_, row) => {
    const [x, y] = [random.below(9), random.below(7)];
    const late = row > 0.6 * count && y > 4;
    const label = late ? "+1" : random.uniform() < 0.03 ? "5" : x > 4 ? "10" : "9";
    const colour = ["red", "green", "blue"][random.below(3)];
    return `${x}.0,${colour},${10 * y},${"r".repeat(padding)}${row},${row % 97 === 50 ? "" : label}`;
  });
}

const fileOf = (lines, header = HEADER) => `${[header, ...lines].join("\n")}\n`;
const textOf = async ({ dataset }, options) => new TextDecoder().decode(await writeDataset(dataset, options));
const modelOf = (result) => readModel(saveModel(result));
const reading = { ignore: ["remark"] };

async function* chunksOf(text, size = 65_521) {
  const bytes = new TextEncoder().encode(text);
  for (let at = 0; at < bytes.length; at += size) yield bytes.slice(at, at + size);
}

describe.each(METHODS)("%s", (method) => {
  test("gives the file, model and counts of a run in memory", async () => {
    const text = fileOf(linesOf(6000, 600));
    const expected = await reduce(await readDataset(text, reading), `${method} shuffle=false | knn k=3`);
    let batches = 0;
    const onRows = () => batches++;
    const streamed = await reduceStream(chunksOf(text), { ...reading, pipeline: `${method} | knn k=3`, onRows });
    expect(batches).toBeGreaterThan(2);
    const extras = { sourceRows: true, weights: true };
    expect(await textOf(streamed, extras)).toBe(await textOf(expected, extras));
    expect(saveModel(streamed)).toBe(saveModel(expected));
    const { rowsIn, rowsOut, reduction, keptRows, keptFeatures } = expected;
    expect(streamed).toMatchObject({ rowsIn, rowsOut, reduction, keptRows, keptFeatures });
    expect(streamed.steps[0].distances).toBe(expected.steps[0].distances);
    expect(streamed.notices.join()).toContain("Left out 62 rows");
    expect(streamed.notices.join()).not.toContain("sorted");
  });

  test("resumed on reordered columns, equals one run with the first part's scaling", async () => {
    const lines = linesOf(3000).filter((line) => !line.endsWith(","));
    const pipeline = `minmax | ${method} shuffle=false`;
    const whole = await reduce(await readDataset(fileOf(lines), reading), pipeline);
    const first = await reduce(await readDataset(fileOf(lines.slice(0, 1400)), reading), pipeline);
    const reversed = (line) => line.split(",").reverse().join(",");
    const rest = fileOf(lines.slice(1400).map(reversed), reversed(HEADER));
    const resume = modelOf(first);
    const streamed = await reduceStream(chunksOf(rest), { resume });
    for (const resumed of [streamed, await reduceInFileOrder(rest, { resume, pipeline })]) {
      const { values, labels, classes, weights } = modelOf(resumed).model.prototypes;
      expect(modelOf(whole).model.prototypes).toMatchObject({ values, labels, classes, weights });
      expect(modelOf(resumed).pipeline).toEqual(resume.pipeline);
      expect(resumed.predict([[8, "red", 60]])).toEqual(whole.predict([[8, "red", 60]]));
    }
    const columnY = ({ dataset }) => dataset.table.columns.find(({ name }) => name === "y").values;
    expect(columnY(streamed)).toEqual(columnY(whole));
  });
});

const small = fileOf(["1,2,a", "2,1,b", "1,3,a", "3,1,b"], "x,y,class");
const gappy = small.replace("1,3", "1,");

test("warns at once of rows sorted by class", async () => {
  const lines = Array.from({ length: 60 }, (_, row) => `${(row * 7) % 11},${row < 30 ? "a" : "b"}`);
  const heard = [];
  const onNotice = (notice) => heard.push(notice);
  const { notices } = await reduceStream(chunksOf(fileOf(lines, "x,class")), { pipeline: "ib2", onNotice });
  for (const list of [heard, notices]) expect(list.filter((notice) => /sorted by class/.test(notice))).toHaveLength(1);
});

test("refuses a gap by its place, unless a resumed model can fill it", async () => {
  await expect(reduceStream(chunksOf(gappy), { pipeline: "ib2" })).rejects.toThrow(/row 3, column "y"/);
  const resume = modelOf(await reduce(await readDataset(small), "rhc"));
  const resumed = await reduceStream(chunksOf(gappy), { resume, pipeline: "drhc" });
  expect(resumed.notices.join()).toContain("Filled 1 missing value");
  expect(resumed.dataset.weights.values.reduce((total, weight) => total + weight)).toBe(8);
  await expect(reduceStream(chunksOf(small), { resume })).rejects.toThrow(/does not end in ib2, drhc or aib2/);
});

test.each([
  ["rhc", /Step 1 \(rhc\) needs all rows/],
  ["minmax | drhc", /Step 1 \(minmax\) cannot be fitted in one pass/],
  ["ib2 shuffle=true", /file's order/],
  ["ib2 spare=a", /spare/],
])("refuses %s", async (pipeline, message) => {
  await expect(reduceStream(chunksOf(small), { pipeline })).rejects.toThrow(message);
});

test("reports progress, and can be cancelled", async () => {
  const text = fileOf(linesOf(3000, 800));
  const controller = new AbortController();
  const onProgress = (fraction) => fraction > 0.5 && controller.abort();
  const options = { ...reading, pipeline: "ib2", size: text.length, signal: controller.signal, onProgress };
  await expect(reduceStream(chunksOf(text), options)).rejects.toThrow(/abort/);
});
