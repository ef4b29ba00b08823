import { readFileSync } from "node:fs";
import { gzipSync, strFromU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { readContents, utf8 } from "../testing/files.ts";
import { previewDataset } from "./preview.ts";
import { readDataset } from "./read-dataset.ts";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}.mat`, import.meta.url));

describe("MATLAB", () => {
  test.each(["dense", "sparse", "transposed", "struct"])("%s", async (name) => {
    expect(await readContents(gzipSync(fixture(name)))).toEqual({
      features: ["x1", "x2", "x3"],
      rows: [
        [1.5, 0, -2],
        [0, 0, 3],
        [4, 0, 0],
        [0, 0, 6],
      ],
      labels: ["2", "1", "2", "1"],
    });
  });

  test("7.3 is told how to save again", async () => {
    await expect(readDataset(utf8("MATLAB 7.3 MAT-file".padEnd(600)))).rejects.toThrow("'-v7'");
  });
});

describe("a workbook", () => {
  const day = { value: new Date("2024-01-02"), format: "dd/mm/yyyy" };
  const workbook = () =>
    writeWorkbook([
      { sheet: "About", data: [["Some notes"]] },
      {
        sheet: "2024",
        data: [
          [null, "Drinks"],
          [],
          [null, "a", "b", "seen", "class"],
          [null, 1.5, "2,5", day, "u"],
          [null, null, 4.125, day, true],
        ],
      },
      {
        sheet: "Other",
        data: [
          ["p", "class"],
          [1, "u"],
          ["oops", "v"],
          [3, "u"],
        ],
      },
    ]).toBuffer();

  test("gives its first real table, with numbers typed as text", async () => {
    const bytes = await workbook();
    expect(await readContents(bytes)).toEqual({
      features: ["a", "b"],
      rows: [
        [1.5, 2.5],
        [Number.NaN, 4.125],
      ],
      labels: ["u", "TRUE"],
    });
    expect(await previewDataset(bytes)).toMatchObject({
      sheets: ["About", "2024", "Other"],
      settings: { format: "xlsx", sheet: "2024", skipLines: 2 },
      firstRows: [
        ["1.5", "2.5", "2024-01-02", "u"],
        ["", "4.125", "2024-01-02", "TRUE"],
      ],
    });
  });

  test("gives the sheet that is asked for", async () => {
    for (const sheet of ["other", 2]) {
      await expect(readDataset(await workbook(), { sheet })).rejects.toThrow(
        'sheet "Other", row 3, column "p": "oops"',
      );
    }
    await expect(readDataset(await workbook(), { sheet: "Otter" })).rejects.toThrow('Did you mean "Other"?');
  });

  test("is refused for one far-off cell", async () => {
    const parts = unzipSync(await workbook());
    const path = "xl/worksheets/sheet1.xml";
    parts[path] = utf8(strFromU8(parts[path]).replace('r="A1"', 'r="XFD1048576"').replace('r="1"', 'r="1048576"'));
    await expect(readDataset(zipSync(parts))).rejects.toThrow("row 1048576 and column 16384");
  });
});

describe("a zip of several tables", () => {
  const zip = zipSync({ "d/one.csv": utf8("a,class\n1,u\n"), "d/two.csv": utf8("b,class\n2,v\n") });

  test("asks which", async () => {
    expect(await previewDataset(zip)).toMatchObject({
      entries: ["d/one.csv", "d/two.csv"],
      error: expect.stringContaining('"entry"'),
    });
    expect((await readContents(zip, { entry: "two.csv" })).features).toEqual(["b"]);
  });
});
