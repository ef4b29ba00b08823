import { lstatSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readDataset, reduce, writeDataset } from "../../lib/index.ts";
import { blobsCsv, Folder } from "../testing/pith.ts";

const csv = blobsCsv({ rows: 300 });

test("writes the library's result from standard input to standard output, and the rest to standard error", async () => {
  const { code, stdout, stderr } = await new Folder().run("reduce - -p 'enn k=3 | rss' --seed 3", csv);
  const { dataset, rowsOut, steps } = await reduce(await readDataset(csv), "enn k=3 | rss", { seed: 3 });
  expect([code, stdout]).toEqual([0, new TextDecoder().decode(await writeDataset(dataset))]);
  expect(stderr).toContain(`300 rows -> ${rowsOut}`);
  expect(stderr).toContain(steps[1].certificate.statement);
});

test("writes every export, in the format of its extension, from a pipeline file", async () => {
  const folder = new Folder({ "a.csv": csv, "p.json": '{"version":1,"steps":[{"method":"enn"}]}', "old.arff": "" });
  symlinkSync(join(folder.path, "old.arff"), join(folder.path, "b.arff"));
  const result = await folder.json(
    "reduce a.csv -p p.json -o b.arff --removed gone.csv.gz --model m.json --source-rows",
  );
  expect(Object.keys(result).join()).toBe("rowsIn,rowsOut,reduction,keptRows,keptFeatures,steps,notices");
  expect(folder.read("old.arff")).toMatch(/@attribute pith_source_row/i);
  expect(lstatSync(join(folder.path, "b.arff")).isSymbolicLink()).toBe(true);
  const gone = gunzipSync(readFileSync(join(folder.path, "gone.csv.gz"))).toString();
  expect(gone.match(/\(enn\)/g)).toHaveLength(300 - result.rowsOut);
  expect(folder.list()).toEqual(["a.csv", "b.arff", "gone.csv.gz", "m.json", "old.arff", "p.json"]);
});

test("a failure leaves an earlier output as it was, and writes no other", async () => {
  const folder = new Folder({ "a.csv": csv, "b.csv": "earlier" });
  const { code, stderr } = await folder.run("reduce a.csv --no-label -p random-sampling -o b.csv --model m.json");
  expect([code, stderr]).toEqual([1, expect.stringContaining("nothing for a model to predict")]);
  expect([folder.list(), folder.read("b.csv")]).toEqual([["a.csv", "b.csv"], "earlier"]);
});

test("a stream, and its two halves with --resume, give the file of a run in memory", async () => {
  const [header, ...lines] = csv.split(/(?<=\n)/);
  const folder = new Folder({ "rest.csv": header + lines.slice(100).join("") });
  const { stdout } = await folder.run("reduce - -p 'drhc segmentSize=50 shuffle=false'", csv);
  expect(await folder.run("reduce - -p 'drhc segmentSize=50' --stream", csv)).toMatchObject({ code: 0, stdout });
  await folder.run("reduce - -p 'drhc segmentSize=50' --stream --model m.json", header + lines.slice(0, 100).join(""));
  expect(await folder.run("reduce rest.csv --resume m.json --model m.json")).toMatchObject({ code: 0, stdout });
});

test("partitions give the same on one thread as on two", async () => {
  const folder = new Folder({ "a.csv": blobsCsv({ rows: 30_000, cols: 8, spread: 3 }) });
  const line = "reduce a.csv -p 'enn | cnn' --partitions 3 --after-merge cnn --threads";
  expect(await folder.json(`${line} 2`)).toEqual(await folder.json(`${line} 1`));
});

test("Ctrl-C stops a run and leaves no file", async () => {
  const folder = new Folder();
  const running = folder.start("reduce - -p ib2 --stream -o b.csv");
  running.process.stdin.write(`x,y,class\n${"1,2,a\n".repeat(40)}${"3,4,b\n".repeat(600_000)}`);
  await running.says(/sorted by class/);
  running.process.kill("SIGINT");
  expect(await running.ended).toMatchObject({ code: 130, stderr: expect.stringMatching(/Stopped.\n$/) });
  expect(folder.list()).toEqual([]);
});

test("a reader that stops early is no error", async () => {
  const running = new Folder({ "a.csv": blobsCsv({ rows: 20_000 }) }).start("reduce a.csv -p minmax");
  running.process.stdout.destroy();
  expect(await running.ended).toMatchObject({ code: 0, stderr: expect.not.stringMatching(/error/i) });
});
