import { readSheet } from "read-excel-file/universal";
import { describe, expect, test } from "vitest";
import { generate } from "../../data/generators.ts";
import { hostileTable } from "../../testing/hostile-tables.ts";
import { tabular } from "../../testing/tabular.ts";
import { formatOfName } from "./formats.ts";
import { writeDataset } from "./write-dataset.ts";

async function written(data, options = {}) {
  const notices: string[] = [];
  const bytes = await writeDataset(data, { ...options, onNotice: (notice) => notices.push(notice) });
  return { lines: new TextDecoder().decode(bytes).trimEnd().split("\n"), notices };
}

const small = tabular(["id,size,skin colour,class", "a,1.50,red,x", "b,0,it's,y"], { ignored: ["id"] });

test("CSV guards formulas and leaves signed labels alone", async () => {
  const { lines } = await written(
    tabular([
      ["=A1", "class"],
      ["@x, y", "+1"],
      ["-z", "-1"],
    ]),
  );
  expect(lines).toEqual(["'=A1,class", `"'@x, y",+1`, "'-z,-1"]);
});

test("KEEL names its inputs and outputs", async () => {
  expect((await written(small, { format: "keel" })).lines).toEqual([
    "@relation test",
    "@attribute id {a, b}",
    "@attribute size real [0, 1.5]",
    "@attribute 'skin colour' {red, 'it\\'s'}",
    "@attribute class {x, y}",
    "@inputs size, 'skin colour'",
    "@outputs class",
    "@data",
    "a, 1.50, red, x",
    "b, 0, 'it\\'s', y",
  ]);
});

describe("LIBSVM", () => {
  test("says what it cannot hold", async () => {
    const { lines, notices } = await written(small, { format: "libsvm", weights: true });
    expect(lines).toEqual(["1 1:1.5 2:1 3:0", "2 3:1"]);
    expect(notices.join(" ")).toMatch(/1 = "x", 2 = "y".*no column names.*0\/1 column.*leaves out "id", "pith_weight"/);
  });

  test("refuses gaps and several targets", async () => {
    const format = "libsvm";
    await expect(writeDataset(tabular(["a,y", "1,p", ",q"]), { format })).rejects.toThrow('some in "a". Add an impute');
    const twoTargets = tabular(["a,b,c", "1,2,3"], { label: null, targets: ["b", "c"] });
    await expect(writeDataset(twoTargets, { format })).rejects.toThrow("holds one target");
  });
});

describe("xlsx", () => {
  test.each([1, 2, 3, 4, 5])("has number cells and text cells (seed %i)", async (seed) => {
    const data = hostileTable(seed);
    const { rows, columns, cells } = data.table;
    const expected = Array.from({ length: rows }, (_, row) =>
      cells(row).map((cell, j) => (cell === "" ? null : columns[j].type === "numeric" ? Number(cell) : cell)),
    );
    const read = await readSheet((await writeDataset(data, { format: "xlsx" })).buffer);
    expect(read).toEqual([columns.map(({ name }) => name), ...expected]);
  });

  test("refuses more than a sheet holds", async () => {
    const wide = Array.from({ length: 16_385 }, (_, j) => String(j));
    await expect(writeDataset(tabular([wide, wide]), { format: "xlsx" })).rejects.toThrow("16,385 columns. Choose CSV");
  });
});

test("similarity weights go out unasked, and leaving them out is a notice", async () => {
  const data = { ...small, weights: { kind: "similarity", values: Float64Array.of(1, 0.5), maxDistance: 3 } };
  const { lines } = await written(data);
  expect([lines[0], lines[2]]).toEqual(["id,size,skin colour,class,pith_weight,pith_max_distance", "b,0,it's,y,0.5,3"]);
  expect((await written(data, { weights: false })).notices).toEqual([expect.stringContaining("without them")]);
});

test("a long write can be cancelled", async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(writeDataset(generate("moons", { rows: 10_000 }), options)).rejects.toThrow(/abort/);
});

test("formats go by extension, and a wrong one gets a suggestion", async () => {
  expect(["a.CSV", "a.b.dat", "a.txt"].map(formatOfName)).toEqual(["csv", "keel", undefined]);
  await expect(writeDataset(small, { format: "xls" })).rejects.toThrow('Did you mean "xlsx"?');
});
