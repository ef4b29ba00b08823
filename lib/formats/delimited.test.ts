import fc from "fast-check";
import { gzipSync, zipSync } from "fflate";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { readContents, utf8 } from "../testing/files.ts";
import { readDataset, readTable } from "./read-dataset.ts";

const PLAIN = "width,price,town,class\n5.1,1250.5,Zürich,café\n-4.9,980,€uro,tea\n0.75,15300.25,Zürich,café\n";
const EXPECTED = {
  features: ["width", "price", "town=Zürich", "town=€uro"],
  rows: [
    [5.1, 1250.5, 1, 0],
    [-4.9, 980, 0, 1],
    [0.75, 15300.25, 1, 0],
  ],
  labels: ["café", "tea", "café"],
};
const EUROPEAN = PLAIN.replaceAll(",", ";").replaceAll(".", ",");
const eachLine = (change) => PLAIN.trimEnd().split("\n").map(change).join("\n");
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("the same table gives the same result", () => {
  test.each(
    Object.entries({
      "as it is": PLAIN,
      "with a byte-order mark": utf8(`\ufeff${PLAIN}`),
      "in UTF-16": utf16(`\ufeff${PLAIN}`),
      "in big-endian UTF-16": utf16(`\ufeff${PLAIN}`).swap16(),
      "in UTF-16 without a mark": utf16(PLAIN),
      "in Windows-1252": Buffer.from(PLAIN.replace("€", "\x80"), "latin1"),
      "with CRLF": PLAIN.replaceAll("\n", "\r\n"),
      "with CR": PLAIN.replaceAll("\n", "\r"),
      "without a last line break": PLAIN.trimEnd(),
      "with tabs": PLAIN.replaceAll(",", "\t"),
      "with bars": PLAIN.replaceAll(",", "|"),
      "with runs of spaces": eachLine((line) => `  ${line.replaceAll(",", "   ")} `),
      "with semicolons and decimal commas": EUROPEAN,
      "with points for thousands": EUROPEAN.replace("1250", "1.250").replace("15300", "15.300"),
      "with narrow spaces for thousands": EUROPEAN.replace("1250", "1\u202f250").replace("15300", "15 300"),
      "with commas for thousands": PLAIN.replace("1250.5", '"1,250.5"').replace("15300.25", '"15,300.25"'),
      "with apostrophes for thousands": PLAIN.replace("1250", "1'250"),
      "with a typeset minus and currency": PLAIN.replace("-", "−").replace("980", "$980"),
      "with a sep line": `sep=;\n${EUROPEAN}`,
      "under a title": `Drinks, by town\n\n${PLAIN}`,
      "under a padded title": `Drinks,,,\nExported,2024,,\n,,,\n${PLAIN}`,
      "under comments": `# made in 2024\n# a, b, c, d\n${PLAIN}# end\n`,
      "with numpy's header": `# ${PLAIN}`,
      "with empty rows": PLAIN.replaceAll("\n", "\n\n,,,\n  \n"),
      "with empty columns at the end": eachLine((line) => `${line},,`),
      "with a delimiter ending only the data": eachLine((line, at) => (at ? `${line},` : line)),
      "with spaces round the cells": PLAIN.replaceAll(",", " , "),
      "with every cell quoted": eachLine((line) => `"${line.replaceAll(",", '", "')}"`),
      "with the index of pandas": eachLine((line, at) => `${at ? at - 1 : ""},${line}`),
      "with the row names of R": eachLine((line, at) => (at ? `"${at}",${line}` : line)),
      gzipped: gzipSync(utf8(PLAIN)),
      "gzipped in two members": Buffer.concat(
        [PLAIN.slice(0, 30), PLAIN.slice(30)].map((part) => gzipSync(utf8(part))),
      ),
      "zipped beside other things": zipSync({
        "a/t.csv": utf8(PLAIN),
        "README.txt": utf8("x"),
        "__MACOSX/._t": utf8("x"),
      }),
      "stored in a zip": zipSync({ t: utf8(PLAIN) }, { level: 0 }),
    }),
  )("%s", async (_, input) => {
    expect(await readContents(input)).toEqual(EXPECTED);
  });

  test("with commas in the headers of a semicolon file", async () => {
    const { features, rows } = await readContents("width, cm;height, cm;class\n1,5;2,5;a\n3,5;4,5;b\n");
    expect([features, rows[1]]).toEqual([
      ["width, cm", "height, cm"],
      [3.5, 4.5],
    ]);
  });

  test("with repeated and empty names", async () => {
    const data = await readDataset("a,a,,a_2,class\n1,2,3,4,u\n5,6,7,8,v\n");
    expect(data.features.map(({ name }) => name)).toEqual(["a", "a_3", "x3", "a_2"]);
    expect(data.notices.join()).toContain('"a_3", "x3"');
  });

  test("when the first decimal comma comes late", async () => {
    const { rows } = await readContents(`a;b;class\n${"1;2;u\n".repeat(1500)}1,5;1.200;v\n`);
    expect(rows.at(-1)).toEqual([1.5, 1200]);
  });
});

describe("what is no row of data is skipped, with a notice", () => {
  const rows = "1,2,u\n3,4,v\n5,6,u\n";
  test.each([
    `a,b,class\ncm,kg,\n${rows}`,
    `Drinks,by,town\na,b,class\n${rows}`,
    `a,b,class\n${rows}Total,12,\n\nSource: a survey\n`,
    `\`\`\`csv\na,b,class\n${rows}\`\`\``,
    `| a | b | class |\n|---|---|---|\n${rows.replace(/^(.),(.),(.)$/gm, "| $1 | $2 | $3 |")}`,
  ])("%j", async (text) => {
    const data = await readDataset(text);
    expect([data.features[0].name, [...data.values]]).toEqual(["a", [1, 2, 3, 4, 5, 6]]);
    expect(data.notices.join()).toContain("Skipped");
  });

  test("but a stray byte does not change the encoding", async () => {
    const { classes, notices } = await readDataset(Buffer.concat([utf8("a,class\n1,été\n2,x"), Buffer.of(0xe9)]));
    expect([classes, notices.length]).toEqual([["x\ufffd", "été"], 1]);
  });
});

describe("the header", () => {
  test.each([
    ["1,2,3\n4,5,6\n7,8,9\n1,1,3\n", false],
    ["x,o,yes\nx,x,no\no,o,yes\n", false],
    ["5.1,?,a\n4.9,3,b\n4.7,3.2,a\n", false],
    ["outlook,windy,play\nsunny,no,a\nrainy,no,b\n", true],
    ["0,1,2\n0.5,1.5,1\n0.25,2.5,0\n0.75,3.5,1\n", true],
    ["2020,2021,2022,kind\n5,3,8,a\n6,1,9,b\n7,7,7,a\n", true],
    ["1,2,type\n3,4,type\n5,6,name\n", false],
    ["2019,2020,class\n5,6,a\n7,8,b\n", true],
    ["#,% fat,kind\n1,2.5,a\n2,3.5,b\n", true],
  ])("of %j is %s", async (text, hasHeader) => {
    expect((await readTable(text)).rows).toBe(text.trimEnd().split("\n").length - Number(hasHeader));
  });

  test("can be given, with lines to skip", async () => {
    const table = await readTable("9,9\n1,2\n3,4\n", { header: true, skipLines: 1 });
    expect([table.columns.map(({ name }) => name), table.cells(0)]).toEqual([
      ["1", "2"],
      ["3", "4"],
    ]);
  });
});

describe("cells", () => {
  test("come out in plain spelling", async () => {
    const { table } = await readDataset("a;b;c;class\n5,10;1.200,5;NA;+1\n1e3;?;'=A1;-1\n");
    expect([table.cells(0), table.cells(1)]).toEqual([
      ["5.10", "1200.5", "", "+1"],
      ["1e3", "", "=A1", "-1"],
    ]);
  });

  test("are the doubles that Number gives", async () => {
    const spelled = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
      fc
        .tuple(fc.bigInt(0n, 10n ** 24n), fc.integer({ min: -26, max: 4 }))
        .map(([digits, power]) => `${digits}e${power}`),
      fc.tuple(fc.nat(999), fc.bigInt(0n, 10n ** 17n)).map(([whole, fraction]) => `-${whole}.${fraction}`),
      // Exactly halfway between two doubles.
      fc.bigInt(2n ** 52n, 2n ** 53n).map((whole) => `${whole}.5`),
    );
    const texts = fc.sample(spelled, { seed: 1, numRuns: 20_000 });
    const [{ values }] = (await readTable(`a,b\n${texts.map((text) => `${text},1\n`).join("")}`)).columns;
    expect(texts.filter((text, row) => !Object.is(values[row], Number(text)))).toEqual([]);
  });

  test("survive papaparse's quoting, whatever they hold", async () => {
    const cell = fc
      .string({ unit: fc.constantFrom(...'ab1,;"\n\t é#'), maxLength: 6 })
      .map((text) => `${text}k`.trim());
    const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(rows, fc.constantFrom(",", ";", "\t"), async (cells, delimiter) => {
        const text = Papa.unparse([["p", "q", "r"], ...cells], { delimiter });
        const table = await readTable(text, { delimiter, header: true });
        expect(cells.map((_, row) => table.cells(row))).toEqual(cells);
        expect(cells.map((_, row) => table.columns.map(({ categories, values }) => categories[values[row]]))).toEqual(
          cells,
        );
      }),
      { seed: 2, numRuns: 200 },
    );
  });

  test("may be missing in the user's own way", async () => {
    const { features, rows } = await readContents("a,region,class\n-999.0,NA,u\n2,EU,v\n-,NA,v\n", {
      missing: ["-999"],
    });
    expect(features).toEqual(["a", "region=NA", "region=EU"]);
    expect(rows.map(([a]) => a)).toEqual([Number.NaN, 2, Number.NaN]);
  });

  test("spelled NA among categories are missing, with a notice", async () => {
    const { notices, values } = await readDataset("region,class\nNA,u\nEU,v\n");
    expect([values[0], notices.join()]).toEqual([
      Number.NaN,
      expect.stringContaining('In "region", "NA" is read as missing'),
    ]);
  });

  test("that could be read in two ways are never read silently", async () => {
    const tabs = "a\tb\tclass\n1,234\t5\tu\n12,500\t6\tv\n";
    await expect(readDataset(tabs)).rejects.toThrow(
      '"1,234" could be 1234 or 1.234. To say which, set the "decimal" option',
    );
    expect((await readDataset(tabs, { decimal: "," })).values[0]).toBe(1.234);
    expect((await readDataset(tabs, { thousands: "," })).values[0]).toBe(1234);
    const semicolons = await readDataset(tabs.replaceAll("\t", ";"));
    expect([semicolons.values[0], semicolons.notices[0]]).toEqual([
      1.234,
      expect.stringContaining("could be 1234 or 1.234"),
    ]);
  });
});

describe("a bad file is refused with the place and the cause", () => {
  test.each([
    ["", "t.csv is empty."],
    [" \n\n", "t.csv is empty."],
    ["a,b,class\n", "t.csv has a header but no rows."],
    ["class\nu\nv\n", 't.csv has no feature column: "class" is the label.'],
    ["id,class\n1,u\n2,v\n", 'no feature column: "id" is ignored, "class" is the label.'],
    ["a,b,class\n1,2,u\n\n3,4\n5,6,v\n", 'line 4: 2 cells, but the header has 3: nothing is left for column "class".'],
    ["a,b,class\n1,2,u\n3,4,5,v\n", 'line 3: 4 cells, but the header has 3: "v" in column 4'],
    ["a,b,class\n1,2,u\n3,4,v\n5,6,u\n7", "line 5: 1 cell"],
    ["a,b,class\n1,2\n3,4\n", "line 2: 2 cells, but the header has 3"],
    ["a,class\n1.5,2,u\n3.5,4,v\n", "line 2: 3 cells, but the header has 2"],
    ["1,2\n1,2,u\n3,4,v\n5,6,u\n", "line 1: 2 cells, but the other rows have 3"],
    [
      "a,b,class\n1,2,u\n3,oops,v\n5,6,u\n",
      'line 3, column "b": "oops" is not a number, but the column holds numbers.',
    ],
    ["a,b,class\r\n1,x,u\r\n3,4,v\r\n5,6,u\r\n", 'line 2, column "b": "x" is not a number'],
    ["1,oops,u\n3,4,v\n5,6,u\n", 'line 1, column "x2": "oops" is not a number'],
    ["a,b,class\n1,2,u\n3,Infinity,v\n5,1e999,u\n7,8,v\n", 'line 3, column "b": "Infinity"'],
    ["a,b,class\n1,2,u\n3,0x10,v\n5,6,u\n", '"0x10" is not a number'],
    ["a,b,price\n1,2,1.5\n3,4,oops\n5,6,2.5\n", 'line 3, column "price"'],
    ["a;b;class\n1,5;2.25;u\n3,5;4,5;v\n", 'line 2, column "b": "2.25" is not a number with the decimal mark ","'],
    ['a,b,class\n1,2,u\n3,4,"v\n5,6,u\n', "line 3: a cell opens a quote"],
    ['[{"a": 1}]', "is JSON"],
    ["<!DOCTYPE html>\n<html>", "is a web page"],
    ["\0\x01\x02\x03binary", "is not text"],
  ])("%j", async (text, message) => {
    const refusal = { name: "DataError", message: expect.stringContaining(message) };
    await expect(readDataset(text, { name: "t.csv" })).rejects.toMatchObject(refusal);
  });

  test.each([
    [{ ignore: ["b"] }, 1],
    [{ missing: ["oops"] }, 2],
    [{ types: { nominal: ["b"] } }, 4],
  ])("and text among numbers is settled by %j", async (options, cols) => {
    expect((await readDataset("a,b,class\n1,2,u\n3,oops,v\n5,6,u\n", options)).cols).toBe(cols);
  });

  test.each([
    { delimiter: "ab" },
    { encoding: "klingon" },
    { skipLines: -1 },
    { label: "clas" },
    { label: 9 },
    { label: "a", ignore: ["a"] },
  ])("as is the option %j", async (options) => {
    await expect(readDataset("a,class\n1,u\n", options)).rejects.toMatchObject({ name: "UsageError" });
  });
});

test.each(["# cm", "#°C"])("numbers written as %s are reported, since they are read as text", async (form) => {
  const noticesFor = async (cell) => {
    const lines = Array.from({ length: 24 }, (_, row) => `${cell(row % 6)},${row},${"ab"[row % 2]}`);
    return (await readDataset(`size,x,class\n${lines.join("\n")}`)).notices.join();
  };
  expect(await noticesFor((step) => form.replace("#", `${step}.5`))).toContain('"size" has a unit in its cells');
  expect(await noticesFor((step) => `type${step}`)).not.toContain("unit");
});

test.each([">50K.", ">５０K"])("the label %s is reported beside >50K", async (variant) => {
  const { classes, notices } = await readDataset(`x,class\n1,>50K\n2,low\n3,>50K\n4,${variant}\n5,low`);
  expect(classes).toHaveLength(3);
  expect(notices.join()).toContain("are kept apart");
});
