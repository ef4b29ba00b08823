import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { subset } from "../data/dataset.ts";
import { splitsOf, stratifiedFolds } from "../evaluation/folds.ts";
import { readDataset } from "../formats/read-dataset.ts";
import { blobs } from "../testing/datasets.ts";
import { fitted } from "../testing/run.ts";
import { exportFolds } from "./export-folds.ts";

const data = { ...blobs(), name: "../my blobs.csv.gz" };
const splits = splitsOf(stratifiedFolds(data, 3, 0));

test("holds each fold's training, test and reduced rows", async () => {
  const pipeline = "minmax | random-sampling keep=20";
  const files = unzipSync(await exportFolds(data, splits, pipeline, { seed: 4 }));
  expect(Object.keys(files)).toHaveLength(9);
  for (const [fold, { train, test }] of splits.entries()) {
    const red = fitted(subset(data, train), pipeline, 4).output.sourceRows;
    for (const [part, rows] of Object.entries({ tra: train, tst: test, red })) {
      const read = await readDataset(files[`my_blobs-3-${fold + 1}${part}.csv`]);
      expect(read.values).toEqual(subset(data, rows).values);
    }
  }
});

test("gives each notice once, and can be cancelled", async () => {
  const notices: string[] = [];
  await exportFolds(data, splits, "rhc", { format: "libsvm", onNotice: (notice) => notices.push(notice) });
  expect(notices.filter((notice) => notice.includes("labels are numbers"))).toHaveLength(1);
  await expect(exportFolds(data, splits, "rhc", { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
});
