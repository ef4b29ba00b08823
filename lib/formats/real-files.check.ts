// Files as their authors published them, against the counts that those sources give.
import { expect, test } from "vitest";
import { describeDataset } from "../data/describe.ts";
import { cellsOf, contentsOf, utf8 } from "../testing/files.ts";
import { referenceBytes, referenceSet } from "../testing/reference.ts";
import { readDataset } from "./read-dataset.ts";

const read = (name, options) => readDataset(referenceBytes(`formats/${name}`), options);

test.each([
  // file, rows, features, classes, targets, gaps
  ["iris.dat", 150, 4, 3, 0, 0],
  ["german-5-1tst.dat", 200, 20, 2, 0, 0],
  ["cleveland.dat", 303, 13, 5, 0, 6],
  ["weather.nominal.arff", 14, 4, 2, 0, 0],
  ["breast-cancer.arff", 286, 9, 2, 0, 9],
  ["labor.arff", 57, 16, 2, 0, 326],
  ["glass.arff", 214, 9, 6, 0, 0],
  ["airline.arff", 144, 1, 0, 0, 0],
  ["medical-train.arff", 333, 1449, 0, 45, 0],
  ["heart_scale", 270, 13, 2, 0, 0],
  ["ItalyPowerDemand_TRAIN.tsv", 67, 24, 2, 0, 0],
  ["CBF_TRAIN", 30, 128, 3, 0, 0],
  ["wine.data", 178, 13, 3, 0, 0],
  ["wdbc.data", 569, 30, 2, 0, 0],
  ["tic-tac-toe.data", 958, 9, 2, 0, 0],
  ["yeast.data", 1484, 8, 10, 0, 0],
  ["lung_small.mat", 73, 325, 7, 0, 0],
  ["Yale.mat", 165, 1024, 15, 0, 0],
  ["Raisin_Dataset.xlsx", 900, 7, 2, 0, 0],
])("%s, with no name and no options", async (name, ...counts) => {
  const { rows, features, classes, targets, missing } = describeDataset(await read(name));
  expect([rows, features, Object.keys(classes).length, targets.length, missing]).toEqual(counts);
});

test("slump.arff, which does not mark its three targets", async () => {
  expect((await read("slump.arff")).targets.cols).toBe(1);
  const [data, copy] = [await read("slump.arff", { targets: ["-3..-1"] }), await referenceSet("multitarget/slump")];
  expect([data.values, data.targets.values]).toEqual([copy.values, copy.targets.values]);
});

test.each([
  ["Yale.mat", "features/Yale"],
  ["lung_small.mat", "features/lung_small"],
  ["glass.arff", "uci/glass"],
  ["wdbc.data", "uci/wdbc"],
])("%s holds the numbers and labels of %s", async (name, copyName) => {
  const [data, copy] = [await read(name), await referenceSet(copyName)];
  expect(data.values.every((value, at) => value === copy.values[at])).toBe(true);
  expect(data.labels).toEqual(copy.labels);
});

test("KEEL's folds of led7digit, which is full of equal rows, give back every training file", async () => {
  const whole = await referenceSet("keel/led7digit");
  const rows = Array.from(whole.labels, (_, row) => whole.table.cells(row));
  const header = `@relation r\n${[1, 2, 3, 4, 5, 6, 7].map((j) => `@attribute a${j} real\n`).join("")}@attribute class integer\n@data\n`;
  const part = (keep) =>
    utf8(
      header +
        rows
          .filter((row) => keep(Number(row[7])))
          .map((row) => row.toSpliced(7, 1).join())
          .join("\n"),
    );
  const files = [1, 2, 3, 4, 5].flatMap((fold) => [
    { name: `r-5-${fold}tra.dat`, bytes: part((own) => own !== fold) },
    { name: `r-5-${fold}tst.dat`, bytes: part((own) => own === fold) },
  ]);
  const trainingRows = (data) =>
    [0, 1, 2, 3, 4].map((fold) => contentsOf(data).rows.filter((_, row) => data.folds[row] !== fold));
  expect(trainingRows(await readDataset(files))).toEqual(trainingRows(await referenceSet("keel/led7digit")));
});

test.each([
  ["alltypes_dictionary", 2, 11],
  ["alltypes_plain.snappy", 2, 11],
  ["byte_stream_split.zstd", 300, 2],
  ["datapage_v2.snappy", 5, 4],
  ["fixed_length_decimal", 24, 1],
  ["int32_with_null_pages", 1000, 1],
  ["lz4_raw_compressed", 4, 3],
])("%s.parquet has %i rows and %i columns", async (name, rows, columns) => {
  const { table } = await read(`parquet/${name}.parquet`);
  expect([table.rows, table.columns.length]).toEqual([rows, columns]);
});

test("a Parquet file in delta encoding has the cells of its published CSV", async () => {
  const stem = "parquet/delta_encoding_optional_column";
  expect(cellsOf(await read(`${stem}.parquet`))).toEqual(cellsOf(await read(`${stem}_expect.csv`)));
});
