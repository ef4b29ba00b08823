import { zipSync } from "fflate";
import { readSheet } from "read-excel-file/universal";
import { expect, test } from "vitest";
import { cellsOf, contentsOf, kindsOf, utf8 } from "../../../testing/files.ts";
import { readDataset } from "../../read-dataset.ts";
import { writeDataset } from "../../write/write-dataset.ts";

/** A number with its format, or a formula with the value that the file holds. */
type Cell = number | string | boolean | null | [number, string] | { value: string };

interface Extras {
  merges?: string[];
  settings?: string;
}

function workbook(sheets: Record<string, Cell[][]>, { merges = [], settings = "" }: Extras = {}) {
  const codes: string[] = [];
  const cellXml = (cell: Cell) => {
    if (cell === null) return "<c/>";
    if (typeof cell === "string") return `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
    if (Array.isArray(cell)) return `<c s="${codes.push(cell[1])}"><v>${cell[0]}</v></c>`;
    if (typeof cell === "object") return `<c><f>A1</f><v>${cell.value}</v></c>`;
    return `<c t="${typeof cell === "boolean" ? "b" : "n"}"><v>${Number(cell)}</v></c>`;
  };
  const each = <T>(items: T[], xml: (item: T, at: number) => string) => items.map(xml).join("");
  const names = Object.keys(sheets);
  const parts = Object.values(sheets).map((rows, at) => [
    `xl/${at}.xml`,
    `<worksheet>${each(rows, (row) => `<row>${each(row, cellXml)}</row>`)}${each(merges, (ref) => `<mergeCell ref="${ref}"/>`)}</worksheet>`,
  ]);
  parts.push(
    [
      "xl/workbook.xml",
      `<workbook>${settings}${each(names, (name, at) => `<sheet name="${name}" r:id="r${at}"/>`)}</workbook>`,
    ],
    [
      "xl/_rels/workbook.xml.rels",
      `<all>${each(names, (_, at) => `<Relationship Id="r${at}" Target="${at}.xml"/>`)}</all>`,
    ],
    [
      "xl/styles.xml",
      `<styleSheet>${each(codes, (code, at) => `<numFmt numFmtId="${200 + at}" formatCode='${code}'/>`)}` +
        `<cellXfs><xf/>${each(codes, (_, at) => `<xf numFmtId="${200 + at}"/>`)}</cellXfs></styleSheet>`,
    ],
  );
  return zipSync(Object.fromEntries(parts.map(([name, xml]) => [name, utf8(xml)])));
}

const withColumn = (cells: Cell[], extras?: Extras) =>
  workbook({ Data: [["a", "v", "class"], ...cells.map((cell, row) => [row + 0.5, cell, "uv"[row % 2]])] }, extras);

test.each<[number, string, string]>([
  [1.25, "[h]:mm:ss", "30:00:00"],
  [0.5 / 24, "mm:ss", "00:30:00"],
  [0.75, "h:mm AM/PM", "18:00:00"],
  [45352, "[$-409]d\\-mmm\\-yy;@", "2024-03-01"],
  [45352.5, "dd.mm.yyyy hh:mm", "2024-03-01T12:00:00"],
  [2130, "00000", "02130"],
  [12345678, "000\\-00\\-0000", "012-34-5678"],
  [4155550100, "[&lt;=9999999]###\\-####;\\(###\\)\\ ###\\-####", "(415) 555-0100"],
  [1200, '#,##0" days"', "1200"],
  [12, '0.00\\ "m"', "12"],
  [0.125, "0.0%", "0.125"],
  [1500, "0.00E+00", "1500"],
  [0, '_("$"* #,##0_);_("$"* \\(#,##0\\);_("$"* "-"_);_(@_)', "0"],
])("%d shown as %s is %s", async (value, format, text) => {
  expect(
    cellsOf(
      await readDataset(
        withColumn([
          [value, format],
          [value, format],
        ]),
      ),
    )[0][1],
  ).toBe(text);
});

test("dates may count from 1904", async () => {
  const bytes = withColumn([[43890, "yyyy-mm-dd"]], { settings: '<workbookPr date1904="1"/>' });
  expect(cellsOf(await readDataset(bytes))[0][1]).toBe("2024-03-01");
});

test("dates, durations and booleans keep their types in an export, and codes are text", async () => {
  const row = (zip: number, flag: boolean): Cell[] => [
    [45352, "dd/mm/yyyy"],
    [1.25, "[h]:mm:ss"],
    [zip, "00000"],
    1.5,
    flag,
  ];
  const data = await readDataset(
    workbook({ Data: [["day", "took", "zip", "a", "class"], row(2130, true), row(90210, false)] }),
  );
  const bytes = await writeDataset(data, { format: "xlsx" });
  const rows = await readSheet(bytes.buffer);
  expect(rows.slice(1).map((cells) => cells.toSpliced(1, 1))).toEqual([
    [new Date("2024-03-01"), "02130", 1.5, true],
    [new Date("2024-03-01"), "90210", 1.5, false],
  ]);
  expect(typeof rows[1][1]).not.toBe("string");
  expect(cellsOf(await readDataset(bytes))).toEqual(cellsOf(data));
});

test("merged cells fill their rows, group the header, and may be titles", async () => {
  const rows = [
    ["Survey"],
    ["class", "petal", null],
    [null, "length", "width"],
    ["u", 1, 2],
    [null, 3, 4],
    ["Second site"],
    ["v", 5, 6],
    [null, 7, 8],
  ];
  const data = await readDataset(
    workbook({ Data: rows }, { merges: ["A1:C1", "A2:A3", "B2:C2", "A4:A5", "A6:C6", "A7:A8"] }),
  );
  expect(contentsOf(data)).toMatchObject({ features: ["petal length", "petal width"], labels: ["u", "u", "v", "v"] });
  expect(kindsOf(data)).toEqual(expect.arrayContaining(["merged-cells", "section-title"]));
});

test.each<[string, Cell[], string?]>([
  ["no value", [{ value: "" }, { value: "" }]],
  ["a value in only some rows", [{ value: "" }, 2.5]],
  ["XlsxWriter's zeros", [{ value: "0" }, { value: "0" }], '<calcPr fullCalcOnLoad="1"/>'],
])("formulas with %s are named", async (_, cells, settings = "") => {
  const { noticed } = await readDataset(withColumn(cells, { settings }));
  expect(noticed).toContainEqual(expect.objectContaining({ kind: "uncomputed-formulas", columns: ["v"] }));
});

test("a codebook is passed over, whatever its name", async () => {
  const Sheet1 = [
    ["column", "meaning", "decimals"],
    ["a", "length", 1],
    ["b", "width", 1],
    ["class", "kind", 0],
  ];
  const data = await readDataset(
    workbook({
      Sheet1,
      Sheet2: [
        ["a", "b", "class"],
        [1, 2, "u"],
        [3, 4, "v"],
      ],
    }),
  );
  expect(contentsOf(data).features).toEqual(["a", "b"]);
});
