import { expect, test } from "vitest";
import { compare, methods, readDataset } from "../lib/index.ts";
import { blobsCsv, Folder } from "./testing/pith.ts";

const csv = blobsCsv();

test.each([
  ["redcue", 2, /Did you mean reduce/],
  ["methods rch", 2, /Did you mean "rhc"/],
  ["reduce a.csv", 2, /with -p/],
  ["reduce none.csv -p 'enn k=0'", 2, /Step 1 \(enn\): k must be/],
  ["reduce a.csv -p rhc --threads 0", 2, /--threads.*whole number/],
  ["reduce a.csv -p rhc -o ./a.csv", 2, /would replace the input/],
  ["reduce a.csv -p rhc -o none/b.csv", 2, /Cannot write none\/b.csv: no such file/],
  ["reduce a.csv -p rhc -o - --json", 2, /standard output/],
  ["inspect a.csv --label clas", 2, /Did you mean "class"/],
  ["inspect none.csv", 1, /Cannot read none.csv: no such file/],
  ["inspect -", 1, /standard input/],
  ["inspect a.csv --max-bytes 100", 1, /limit is 100 bytes/],
  ["inspect -", 1, /line 3.*give --delimiter/, "a,b,c\n1,2,x\n3,4\n5,6,y\n"],
  ["predict a.csv a.csv", 1, /a.csv is not/],
])("pith %s exits with %i", async (line, code, message, input = "") => {
  const outcome = await new Folder({ "a.csv": csv }).run(line, input);
  expect(outcome).toEqual({ code, stdout: "", stderr: expect.stringMatching(message) });
  expect(outcome.stderr).not.toMatch(/\n\s+at /);
});

test("methods lists the registry, and explains one", async () => {
  expect(await new Folder().json("methods")).toEqual({ methods });
  expect((await new Folder().run("methods enn")).stdout).toMatch(/Wilson.*k=3 \(integer\)/s);
});

test("inspect follows the flags over its guesses", async () => {
  const folder = new Folder({ "a.txt": "title\nu|1,5|7|x\nv|-9|8|y\nu|2,5|9|x\n" });
  const flags = "--skip-lines 1 --no-header --delimiter | --decimal , --missing=-9 --label first --ignore 2,3";
  const description = await folder.json(`inspect a.txt ${flags}`);
  expect(description).toMatchObject({ rows: 3, features: 1, classes: { u: 2, v: 1 }, missing: 1 });
  expect(description.columns.map(({ role }) => role)).toEqual(["label", "feature", "ignored", "ignored"]);
});

test("control characters in a file do not reach the terminal, and survive in JSON", async () => {
  const label = "a\u001b[2J\u009b\u202e";
  const folder = new Folder({ "a.csv": csv.replaceAll("c0", label) });
  for (const line of ["inspect a.csv", "inspect a.csv --json", "reduce a.csv -p 'enn spare=none'"]) {
    const { stdout, stderr } = await folder.run(line);
    expect(stdout + stderr).toContain("\\u001b[2J\\u009b\\u202e");
    expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cf}]/u);
  }
  expect(Object.keys((await folder.json("inspect a.csv")).classes)).toContain(label);
});

test("compare prints the library's result, or a table", async () => {
  const folder = new Folder({ "a.csv": csv });
  const options = { folds: 3, seed: 2, measures: ["kappa"] };
  const expected = await compare([await readDataset(csv, { name: "a.csv" })], ["enn k=1,3 | rhc", "cnn"], options);
  const line = "compare a.csv -p 'enn k=1,3 | rhc' -p cnn --folds 3 --seed 2 --measure kappa";
  const timeless = JSON.parse(JSON.stringify(expected, (key, value) => (key === "seconds" ? undefined : value)));
  expect(await folder.json(line)).toEqual(timeless);
  expect((await folder.run(line)).stdout).toMatch(new RegExp(`cnn .* ${expected.results[2].accuracy.toFixed(2)} `));
});

test("compare saves its tables and the folds", async () => {
  const folder = new Folder({ "a.csv": csv });
  const outputs = "-o r.md --save-tests t.tex --save-curves c.csv --save-folds f.zip --folds-format arff";
  await folder.json(`compare a.csv -p 'fisher keep=2 | rhc' --folds 2 --curve 1,3 ${outputs}`);
  expect(folder.read("r.md")).toMatch(/^\| Data set/);
  expect(folder.read("t.tex")).toContain("\\begin{tabular}");
  expect(folder.read("c.csv")).toMatch(/^Data set,Pipeline,Columns,.*\na.csv,"fisher keep=2 \| rhc",1,/);
  expect(folder.read("f.zip")).toContain("a-2-2red.arff");
});

test("auto meets a size goal, and writes the winner's rows", async () => {
  const folder = new Folder({ "a.csv": csv });
  const { pipeline, rowsOut, candidates } = await folder.json("auto a.csv --keep 10% -o b.csv");
  expect(rowsOut).toBeLessThanOrEqual(9);
  expect(candidates.map((candidate) => candidate.pipeline)).toContain(pipeline);
  expect((await folder.run(`reduce a.csv -p '${pipeline}'`)).stdout).toBe(folder.read("b.csv"));
});

test("predict applies a saved model by column name", async () => {
  const reversed = csv.replace(/.+/g, (line) => line.split(",").reverse().join(","));
  const folder = new Folder({ "a.csv": csv, "b.csv": reversed });
  await folder.json("reduce a.csv -p 'minmax | cnn' --model m.json");
  expect(await folder.json("predict m.json b.csv -o c.csv")).toMatchObject({ rows: 90, accuracy: 100 });
  expect(folder.read("c.csv")).toMatch(/^class,x3,x2,x1,x0,prediction\nc0,.*,c0\n/);
});
