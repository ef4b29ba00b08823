import Papa from "papaparse";
import { expect, test } from "vitest";
import { compare } from "../../jobs/compare.ts";
import { blobs } from "../../testing/datasets.ts";
import { resultsTable, testsTable } from "./comparison-tables.ts";
import { formatTable } from "./format-table.ts";

const lineFor = (text, format, line) => {
  const columns = [
    { title: "Name", numeric: false },
    { title: "Gain", numeric: true },
  ];
  return formatTable({ columns, rows: [[text, { value: -1 / 3, text: "-0.33" }]] }, format).split("\n")[line];
};

test("CSV keeps a formula as text, and numbers whole", () => {
  expect(lineFor('=HYPERLINK("x")', "csv", 1)).toBe(`"'=HYPERLINK(""x"")",-0.3333333333333333`);
});

test("Markdown keeps markup and pipes as text", () => {
  expect(lineFor("enn | <img a=1>\n[x](y) *z*", "markdown", 2)).toBe(
    String.raw`| enn \| \<img a=1\> \[x\](y) \*z\* | -0.33 |`,
  );
});

test("LaTeX keeps commands as text", () => {
  expect(lineFor(String.raw`[a_b] | 2% \input{x} & --`, "latex", 4)).toBe(
    String.raw`{[}a\_b{]} \textbar{} 2\% \textbackslash{}input\{x\} \& {-}- & -0.33 \\`,
  );
});

test("a comparison's tables hold its figures, and no empty column", async () => {
  const { results, tests } = await compare([blobs()], ["enn | rhc", "rhc"]);
  const read = (table) =>
    Papa.parse(formatTable(table, "csv"), { header: true, skipEmptyLines: true, dynamicTyping: true }).data;
  const rows = read(resultsTable(results));
  expect(rows.map((row) => [row.Pipeline, row["Accuracy %"]])).toEqual(
    results.map((result) => [result.title, result.accuracy]),
  );
  expect(Object.keys(rows[0])).not.toContain("Error");
  expect(read(testsTable(tests)).map(({ p }) => p)).toEqual(tests.map(({ p }) => p));
});
