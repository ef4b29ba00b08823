// Text files as they really come: cells that only look like numbers, and lines that only look like rows.
import { expect, test } from "vitest";
import { cellsOf, contentsOf, kindsOf, utf8 } from "../testing/files.ts";
import { readBatches } from "./read-batches.ts";
import { readDataset } from "./read-dataset.ts";
import { writeDataset } from "./write/write-dataset.ts";

const ROWS = Array.from({ length: 12 }, (_, row) => `${row}.25,${(row * 7) % 5}.5,${"uv"[row % 2]}`);
const TABLE = ["a,b,class", ...ROWS];

function withColumn(cells: string[], delimiter = ",") {
  const quoted = (cell: string) => (cell.includes(delimiter) ? `"${cell}"` : cell);
  const rows = ROWS.map((_, row) => [row * row, quoted(cells[row % cells.length]), "uv"[row % 2]]);
  return [["a", "v", "class"], ...rows].map((row) => row.join(delimiter)).join("\n");
}

test.each([
  [["02139", "90210", "10001"]],
  [["(415)", "(212)"]],
  [["+4917012345678", "+14155550100"]],
  [["+49 170 1234567", "+1 (415) 555-0100"]],
  [["9007199254740993", "9007199254740995"]],
  [["1,2", "3", "2,4"]],
  [["1,2,3", "2", "1,4"]],
])("%j are no quantities, and are written as they came", async (cells) => {
  const text = withColumn(cells);
  const data = await readDataset(text);
  expect(data.table.columns[1].type).toBe("nominal");
  expect(new TextDecoder().decode(await writeDataset(data))).toBe(`${text}\n`);
});

test.each([
  [["$ 1,200.50", "$ -", "$ (3.00)", "($4.00)"], [1200.5, 0, -3, -4], "currency"],
  [["R$ 16,00", "R$ 1.200,50"], [16, 1200.5], "currency"],
  [["12.50 EUR", "3.10- EUR"], [12.5, -3.1], "currency"],
  [["(415)", "20", "7"], [-415, 20, 7], "accounting-minus"],
  [["1,5", "2,25", "3,1"], [1.5, 2.25, 3.1], "decimal-guessed"],
])("%j are numbers, with a notice", async (cells, numbers, kind) => {
  const data = await readDataset(withColumn(cells));
  expect([...data.table.columns[1].values.subarray(0, cells.length)]).toEqual(numbers);
  expect(kindsOf(data)).toContain(kind);
});

test.each([
  [["896", "1.038", "512"], "decimal-guessed"],
  [["20", "not asked", "not asked", "not asked", "31", "not asked"], "mixed-column"],
])("%j leave a doubt, which a notice names", async (cells, kind) => {
  const { noticed } = await readDataset(withColumn(cells, "\t"));
  expect(noticed).toContainEqual(expect.objectContaining({ kind, columns: ["v"], remedy: expect.anything() }));
});

const tabbed = (lines: string[]) => lines.map((line) => line.replaceAll(",", "\t"));

test.each([
  ["the header again", TABLE.toSpliced(7, 0, "a,b,class")],
  ["a ruled line", TABLE.toSpliced(1, 0, "---,---,-----")],
  ["Orange's header", tabbed(TABLE.toSpliced(1, 0, "c,c,d", ",,class"))],
  ["Orange's prefixes", TABLE.with(0, "C#a,C#b,cD#class")],
  ["a doubled tab", tabbed(TABLE.with(5, TABLE[5].replace(",", ",,")))],
  [
    "a doubled comma in ARFF",
    [
      "@relation r",
      "@attribute a real",
      "@attribute b real",
      "@attribute class {u,v}",
      "@data",
      ...ROWS.with(2, ROWS[2].replace(",", ",,")),
    ],
  ],
  ["Weka's quotes", TABLE.map((line) => line.replace(/,(u|v)$/, ",'$1'"))],
])("%s changes no row", async (_, lines) => {
  expect(contentsOf(await readDataset(lines.join("\n")))).toEqual(contentsOf(await readDataset(TABLE.join("\n"))));
});

test("pandas' numbers over whole numbers are a header", async () => {
  const data = await readDataset(
    ["0,1,2,3", ...ROWS.map((_, row) => `${row + 5},16,${row % 3},${row % 2}`)].join("\n"),
  );
  expect([data.rows, data.classes]).toEqual([12, ["0", "1"]]);
});

test("a stray quote swallows no rows, and a true cell of several lines stays one", async () => {
  const stray = await readDataset(withColumn(["x", '"5 inch', "x", "x", "x", 'pipe"', "x", "x", "x", "x", "x", "x"]));
  expect([stray.rows, stray.notices[0]]).toEqual([12, expect.stringContaining("line 3")]);
  expect(cellsOf(await readDataset(withColumn(["x", '"two\nlines"'])))[1][1]).toBe("two\nlines");
});

test("Weka's quotes hold commas and escapes, and an apostrophe is text", async () => {
  const data = await readDataset("a,v,class\n1,'tv, used',u\n2,'it\\'s',v\n3,O'Hara,u\n4,'90s,v\n");
  expect(cellsOf(data).map(([, cell]) => cell)).toEqual(["tv, used", "it's", "O'Hara", "'90s"]);
});

test("the formula guard says what it changed, and can be switched off", async () => {
  const data = await readDataset("a,class\n1,-ve\n2,+ve\n");
  const noticed: unknown[] = [];
  const write = async (formulaGuard?: boolean) =>
    new TextDecoder().decode(await writeDataset(data, { formulaGuard, onNoticed: (notice) => noticed.push(notice) }));
  expect([await write(), await write(false)]).toEqual(["a,class\n1,'-ve\n2,'+ve\n", "a,class\n1,-ve\n2,+ve\n"]);
  expect(noticed).toMatchObject([{ kind: "formulas-guarded", columns: ["class"], figures: { count: 2 } }]);
});

test("a stream speaks up for a column that fills late, and keeps its cells", async () => {
  async function* chunks() {
    yield utf8(`a,late,class\n${"1.2345678901234,,u\n".repeat(120_000)}2.5,7,v\n`);
  }
  const kinds: string[] = [];
  let last: string[] = [];
  for await (const batch of readBatches(chunks())) {
    kinds.push(...kindsOf(batch));
    last = batch.table.cells(batch.rows - 1);
  }
  expect([kinds.at(-1), last]).toEqual(["late-column", ["2.5", "7", "v"]]);
});
