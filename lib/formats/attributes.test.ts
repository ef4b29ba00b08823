import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { contentsOf, readContents, utf8 } from "../testing/files.ts";
import { readDataset } from "./read-dataset.ts";

const GAP = Number.NaN;

describe("ARFF", () => {
  const header = String.raw`% a comment
@RELATION 'my data'
@attribute 'width, cm' REAL % in centimetres
@attribute colour {red, 'it\'s 5%',
   "?", NA}
@attribute note string
@attribute seen date "yyyy-MM-dd HH:mm"
@attribute kind{1,2,unused}
@DATA
`;

  test("has quotes, escapes, gaps, strings, dates, sparse rows and weights", async () => {
    const data = await readDataset(String.raw`${header}1.50, red, 'a,\nb', "2024-01-02 03:04", 1
% between rows
?,'it\'s 5%',?,?,2 % after a row
3,'?',x,?,?,{2}
{0 4, 1 NA, 4 2}
{}
5 NA y ? 1
`);
    expect(contentsOf(data)).toEqual({
      features: ["width, cm", "colour=red", "colour=it's 5%", "colour=?", "colour=NA"],
      rows: [
        [1.5, 1, 0, 0, 0],
        [GAP, 0, 1, 0, 0],
        [3, 0, 0, 1, 0],
        [4, 0, 0, 0, 1],
        [0, 1, 0, 0, 0],
        [5, 0, 0, 0, 1],
      ],
      labels: ["1", "2", null, "2", "1", "1"],
    });
    expect(data.table.cells(0)).toEqual(["1.50", "red", "a,\nb", "2024-01-02 03:04", "1"]);
    expect(data.notices.join()).toContain("weights");
  });

  test.each([
    ["1,red,x,?,1\n2,blue,x,?,1", 'line 11, column "colour": "blue" is not among the declared values'],
    ["big,red,x,?,1", 'line 10, column "width, cm": "big" is not a number'],
    ["1,red,x,?", "line 10: 4 cells, but the file declares 5 attributes"],
    ["1,'red,x,?,1", "line 10: the quote"],
    ["{0 1, 9 2}", "line 10: index 9 is past the last attribute"],
    ["{0 1, 0 2}", "line 10: index 0 comes twice"],
    ["{0 1", "line 10: the sparse row has no closing brace"],
  ])("refuses the row %j", async (rows, message) => {
    await expect(readDataset(header + rows)).rejects.toThrow(message);
  });

  test.each([
    ["@relation r\n@attribute a blob\n@data\n", "line 2: the attribute"],
    ["@relation r\n@attribute a {x, y\n@attribute b real\n@data\n", "no closing brace"],
    ["@relation r\n@attribute a real\n", "no @data"],
  ])("refuses the header %j", async (text, message) => {
    await expect(readDataset(text)).rejects.toThrow(message);
  });

  test("takes MEKA's labels for targets", async () => {
    const text =
      "@relation 'm: -C 2'\n@attribute p {0,1}\n@attribute q {0,1}\n@attribute a real\n@data\n1,0,5\n0,1,6\n";
    expect((await readDataset(text)).targets).toMatchObject({ names: ["p", "q"], values: Float64Array.of(1, 0, 0, 1) });
  });
});

describe("KEEL", () => {
  const header =
    "@relation r\n@attribute kind {a, b}\n@attribute Id integer[1,9]\n@attribute spare real [0, 1]\n@inputs Id\n@outputs kind\n@data\n";
  const rows = ["a, 1, 0", "b, 2, 0", "a, 1, 0", "a, 1, 0", "b, <null>, 0", "b, 6, 0", "a, 7, 0"];
  const folds = [3, 3, 1, 2, 1, 2, 3];
  const part = (keep) => utf8(header + rows.filter((_, row) => keep(folds[row])).join("\r\n"));
  const files = [1, 2, 3].flatMap((fold) => [
    { name: `r/r-3-${fold}tra.dat`, bytes: part((own) => own !== fold) },
    { name: `r/r-3-${fold}tst.dat`, bytes: part((own) => own === fold) },
  ]);
  const whole = { features: ["Id"], rows: [[1], [2], [1], [1], [GAP], [6], [7]], labels: [..."abaabba"] };

  test("goes by @inputs and @outputs", async () => {
    expect(await readContents(part(() => true))).toEqual(whole);
  });

  test.each([
    ["a folder", files],
    ["a zip", zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])))],
  ])("gives %s of folds as one set, in the order of the training files", async (_, input) => {
    const data = await readDataset(input);
    expect(contentsOf(data)).toEqual(whole);
    expect([...data.folds].map((fold) => fold + 1).toSpliced(2, 2)).toEqual(folds.toSpliced(2, 2));
  });

  test("makes do with the test files, and says so", async () => {
    const data = await readDataset(files.filter(({ name }) => name.includes("tst")));
    expect([[...data.folds], data.notices[0]]).toEqual([
      [0, 0, 1, 1, 2, 2, 2],
      expect.stringContaining("one fold after another"),
    ]);
  });

  test("names a fold that is lacking or faulty", async () => {
    await expect(readDataset(files.slice(0, 4))).rejects.toThrow('lacks "r/r-3-3tst.dat"');
    const faulty = files.with(3, { ...files[3], bytes: utf8(`${header}a, x, 0`) });
    await expect(readDataset(faulty)).rejects.toThrow('r/r-3-2tst.dat, line 8, column "Id"');
  });
});

describe("LIBSVM", () => {
  test("fills in the zeros and keeps the labels' spelling", async () => {
    expect(await readContents("# a comment\n+1 1:0.5 3:-2 # why\n-1 qid:7 2:1e2\n+1\n")).toEqual({
      features: ["x1", "x2", "x3"],
      rows: [
        [0.5, 0, -2],
        [0, 100, 0],
        [0, 0, 0],
      ],
      labels: ["+1", "-1", "+1"],
    });
  });

  test("may count from 0, and may hold a target", async () => {
    const data = await readDataset("0.25 0:1\n7.5 1:2\n1.125 0:3\n");
    expect([data.cols, [...data.targets.values]]).toEqual([2, [0.25, 7.5, 1.125]]);
  });

  test.each([
    ["2 1:1 1:2", "line 3: index 1 comes twice"],
    ["2 1:1 7", 'line 3: "7" is not of the form index:value'],
    ["2 2:x", 'line 3, column "x2": "x" is not a number'],
    ["2 4000000000:1", "4,000,000,000 columns (by the index on line 3)"],
  ])("refuses %j", async (line, message) => {
    await expect(readDataset(`1 1:1\n1 2:1\n${line}\n`)).rejects.toThrow(message);
  });
});
