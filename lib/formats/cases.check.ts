// The files of cases/files and data/formats/parquet, with their right values.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeDataset } from "../data/describe.ts";
import { cellsOf, kindsOf } from "../testing/files.ts";
import { referencePath } from "../testing/reference.ts";
import { readDataset } from "./read-dataset.ts";
import type { ReadOptions } from "./read-options.ts";

const read = (path: string, options?: ReadOptions) => readDataset(readFileSync(referencePath(path)), options);

test.each<[string, rows: number, features: number, classes: number, notice: string]>([
  ["id-pandas-concat.csv", 24, 2, 2, "identifier"],
  ["id-pandas-saved-twice.csv", 24, 2, 2, "identifier"],
  ["id-repeated.csv", 24, 2, 2, "repeated-id"],
  ["id-past-2-53.csv", 24, 2, 2, "identifier"],
  ["code-leading-zeros.csv", 24, 3, 2, "code-column"],
  ["date-yyyymmdd.csv", 24, 2, 2, "date-column"],
  ["numbers-mostly-word.csv", 24, 2, 2, "mixed-column"],
  ["currency-letters.csv", 24, 2, 2, "currency"],
  ["comma-list.csv", 24, 2, 2, "list-column"],
  ["parentheses-code.csv", 24, 3, 2, "code-column"],
  ["dot-thousands.tsv", 24, 2, 2, "decimal-guessed"],
  ["xlsx-types.xlsx", 8, 4, 2, "code-column"],
  ["role-class-feature.csv", 24, 3, 2, "label-guessed"],
  ["role-fold.csv", 24, 2, 2, "fold-guessed"],
  ["role-y1-y2.csv", 12, 3, 0, "target-guessed"],
  ["orange-header.tab", 24, 2, 2, "set-aside"],
  ["pandas-numbered-header.csv", 24, 3, 2, "header-guessed"],
  ["stray-quote.csv", 24, 2, 2, "stray-quote"],
  ["merged-label.xlsx", 24, 3, 2, "merged-cells"],
  ["formula-not-computed.xlsx", 24, 2, 2, "uncomputed-formulas"],
  ["doubled-tab.txt", 24, 3, 3, "doubled-delimiter"],
  ["codebook-first.xlsx", 24, 2, 2, "sheet-chosen"],
  ["weka-single-quotes.csv", 24, 2, 2, "single-quotes"],
  ["arff-doubled-comma.arff", 24, 2, 2, "doubled-delimiter"],
  ["mat-3d-x.mat", 20, 12, 2, "flattened"],
])("%s has %i rows, %i features and %i classes", async (name, rows, features, classes, notice) => {
  const data = await read(`cases/files/${name}`);
  expect(describeDataset(data)).toMatchObject({ rows, features, unlabelled: 0 });
  expect([data.classes.length, kindsOf(data)]).toEqual([classes, expect.arrayContaining([notice])]);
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
  const { table } = await read(`data/formats/parquet/${name}.parquet`);
  expect([table.rows, table.columns.length]).toEqual([rows, columns]);
});

test("a Parquet file in delta encoding has the cells of its published CSV", async () => {
  const stem = "data/formats/parquet/delta_encoding_optional_column";
  expect(cellsOf(await read(`${stem}.parquet`))).toEqual(cellsOf(await read(`${stem}_expect.csv`)));
});
