import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { rowOf } from "../../data/matrix.ts";
import { cellOf } from "../../data/writable.ts";
import { splitsOf, stratifiedFolds } from "../../evaluation/folds.ts";
import { exportFolds } from "../../jobs/export-folds.ts";
import { reduce } from "../../jobs/reduce.ts";
import { blobs } from "../../testing/datasets.ts";
import { hostileTable } from "../../testing/hostile-tables.ts";
import { tabular } from "../../testing/tabular.ts";
import { readDataset } from "../read-dataset.ts";
import { writeDataset } from "./write-dataset.ts";

const WITH_NAMES = ["csv", "tsv", "arff", "keel", "xlsx"] as const;
const SEEDS = Array.from({ length: 40 }, (_, seed) => seed);

function contentsOf({ table, roles }) {
  return table.columns.map((column, j) => ({
    name: column.name,
    role: roles[j],
    cells: Array.from({ length: table.rows }, (_, row) => cellOf(column, row)),
  }));
}

describe.each(WITH_NAMES)("%s", (format) => {
  test("reads back to the same table, whatever its names", async () => {
    for (const seed of SEEDS) {
      const data = hostileTable(seed);
      // Where every column is words and holds its own name, only the user can tell that there is a header.
      let header: true | undefined;
      const onNotice = (notice: string) => {
        if (notice.includes("say that it has a header")) header = true;
      };
      const bytes = await writeDataset(data, { format, onNotice });
      const read = await readDataset(bytes, { header });
      expect(contentsOf(read), `seed ${seed}`).toEqual(contentsOf(data));
    }
  });

  test.each([
    ["label last", ["a,b,kind", "0.5,1.5,p", "0.25,2.5,p", "7.5,3.5,q", "8.5,2.5,q"], "kind"],
    ["label first", ["kind,a,b", "p,0.5,1", "p,0.25,1", "q,7.5,2", "q,8.5,2"], "kind"],
    ["digits for a label, in the middle", ["a,grade,b", "0.5,10,1.5", "0.25,10,1", "7.5,30,2", "8.5,30,2.5"], "grade"],
    ["one row", ["a,b,kind", "0.5,1.5,3", "0.25,2.5,3"], "kind"],
    ["a class for each row", ["a,name", ...Array.from({ length: 26 }, (_, at) => `${at}.5,letter ${at}`)], "name"],
  ])("keeps the roles of a tiny reduced set: %s", async (_, lines, label) => {
    const { dataset } = await reduce(tabular(lines, { label }), "rhc");
    const read = await readDataset(await writeDataset(dataset, { format, weights: true, sourceRows: true }));
    expect(contentsOf(read).filter(({ role }) => role !== "ignored")).toEqual(contentsOf(dataset));
  });
});

test("LIBSVM reads back to the same numbers and classes", async () => {
  for (const seed of SEEDS) {
    const source = hostileTable(seed);
    const { dataset } = await reduce(source, "impute | stratified-sampling keep=1000");
    const read = await readDataset(await writeDataset(dataset, { format: "libsvm" }));
    expect(read.values, `seed ${seed}`).toEqual(dataset.values);
    expect(Array.from(read.labels, (label) => read.classes[label] - 1)).toEqual([...dataset.labels]);
  }
});

test("what a file cannot say about its columns is a notice", async () => {
  const source = await readDataset("zip,note,region,class\n10,1.5,NA,a\n20,2.5,EU,b\n", {
    types: { nominal: ["zip"] },
    ignore: ["note"],
    missing: [],
  });
  const noticesFor = async (format) => {
    const notices: string[] = [];
    await writeDataset(source, { format, onNotice: (notice) => notices.push(notice) });
    return notices;
  };
  expect(await noticesFor("csv")).toEqual([
    'To read the same data set back from this file, make "note" ignored; make "zip" nominal; take "NA" off the missing-value markers.',
  ]);
  expect(await noticesFor("keel")).toEqual([]);
});

test("a zip of KEEL folds reads back as one set with those folds", async () => {
  const data = blobs();
  const splits = splitsOf(stratifiedFolds(data, 3, 0));
  const zip = await exportFolds(data, splits, "rhc", { format: "keel" });
  expect(Object.keys(unzipSync(zip))).toContain("data-3-2red.dat");
  const read = await readDataset(zip);
  const testRows = (set, parts) => parts.map(({ test }) => Array.from(test, (row) => [...rowOf(set, row)]));
  expect(testRows(read, splitsOf(read.folds))).toEqual(testRows(data, splits));
});
