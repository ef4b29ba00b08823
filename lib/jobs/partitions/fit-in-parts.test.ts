import { expect, test } from "vitest";
import { classCounts, subset } from "../../data/dataset.ts";
import { fromArrays } from "../../data/from-arrays.ts";
import { groupMeans } from "../../data/group-means.ts";
import { rowOf } from "../../data/matrix.ts";
import { loadModel, saveModel } from "../../model/predict.ts";
import { traceLineage } from "../../pipeline/lineage.ts";
import { blobs } from "../../testing/datasets.ts";
import { fitted } from "../../testing/run.ts";
import { resultOf } from "../reduce.ts";
import { cutIntoParts } from "./cut.ts";
import { fitInParts } from "./fit-in-parts.ts";

const data = blobs({ rows: 360, spread: 1.2 });
const rows = Array.from({ length: data.rows }, (_, row) => [...rowOf(data, row)]);

test("keeps what each stratified part keeps, in the original order", async () => {
  const parts = cutIntoParts(data, 4, 0);
  for (const part of parts) expect([...classCounts(subset(data, part))]).toEqual([30, 30, 30]);
  const alone = parts.map((part) => fitted(subset(data, part), "enn | cnn"));
  const { output, reports } = await fitInParts(data, "enn | cnn", { partitions: 4 });
  expect([...output.sourceRows]).toEqual(alone.flatMap((fit) => [...fit.output.sourceRows]).sort((a, b) => a - b));
  expect(output.values).toEqual(subset(data, output.sourceRows).values);
  expect(reports[1].distances).toBe(alone.reduce((total, fit) => total + fit.reports[1].distances, 0));
});

test("one part is a plain run", async () => {
  expect((await fitInParts(data, "enn | rhc", { partitions: 1 })).output).toEqual(fitted(data, "enn | rhc").output);
});

test("each prototype is the mean of the rows that its lineage names", async () => {
  const { output, stages } = await fitInParts(data, "enn | rhc", { partitions: 3 });
  const { means } = groupMeans(data, traceLineage(data.rows, stages).into, output.rows);
  for (const [at, value] of output.values.entries()) expect(value).toBeCloseTo(means.values[at], 12);
});

test("scaling and gap filling come from all rows, and the model predicts", async () => {
  const labels = Array.from(data.labels, (label) => data.classes[label]);
  const gappy = fromArrays(rows.with(0, [Number.NaN, 1, 2, 3]), labels);
  const fit = await fitInParts(gappy, "minmax | rhc | knn k=1", { partitions: 3, afterMerge: "cnn" });
  expect(fit.reports.map(({ method }) => method)).toEqual(["minmax", "rhc", "cnn", "knn"]);
  expect(fit.model.transforms).toEqual(fitted(gappy, "minmax | rhc").model.transforms);
  const predicted = loadModel(saveModel(resultOf(gappy, fit))).predict(rows);
  expect(predicted.filter((label, row) => label === labels[row]).length).toBeGreaterThan(0.8 * data.rows);
});

test("says which guarantee is voided", async () => {
  const { reports, notices } = await fitInParts(data, "rss", { partitions: 2 });
  expect(reports[0].certificate).toMatchObject({ holds: false, voidedBy: "partitions" });
  expect(reports[0].certificate.statement).toContain("2 of the 2 parts");
  expect(notices.join()).toContain("voids the guarantee that the result is selective");
});

test("counts and class sizes in parameters speak of all rows", async () => {
  expect((await fitInParts(data, "stratified-sampling keep=50", { partitions: 4 })).output.rows).toBe(50);
  const unspared = await fitInParts(data, "cnn", { partitions: 4 });
  expect((await fitInParts(data, "cnn spareBelow=100", { partitions: 4 })).output).toEqual(unspared.output);
  expect((await fitInParts(data, "cnn spareBelow=121", { partitions: 4 })).output.rows).toBe(360);
});

test("refuses too many parts, and a pipeline with nothing to partition", async () => {
  await expect(fitInParts(data, "rhc", { partitions: 361 })).rejects.toThrow("360 rows cannot be cut into 361 parts");
  await expect(fitInParts(data, "minmax", { partitions: 2 })).rejects.toThrow("no step that reduces rows");
});
