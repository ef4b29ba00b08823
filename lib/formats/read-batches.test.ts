import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readBatches } from "./read-batches.ts";
import { readDataset } from "./read-dataset.ts";

// Long notes make a few thousand rows span several batches, and put line breaks inside quotes at their borders.
const NOTE = "é\r\n".repeat(200);
const line = (row) =>
  `${row},5;"${row}${NOTE}";${["red", "green"][row % 2]};${row < 2000 ? "9" : row % 2 ? "9.0" : "10"}`.replace(
    ".0",
    ",0",
  );
const TEXT = `Title\r\na;note;colour;class\r\n${Array.from({ length: 3000 }, (_, row) => `${line(row)}\r\n`).join("")}`;

async function* chunksOf(bytes, size = 70_001) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

async function collect(chunks) {
  const batches = [];
  for await (const batch of readBatches(chunks)) batches.push(batch);
  return batches;
}

test.each([
  ["UTF-8", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["gzip", gzipSync(TEXT)],
])("gives the rows of a whole read, from %s", async (_, bytes) => {
  const whole = await readDataset(TEXT);
  const batches = await collect(chunksOf(bytes));
  expect(batches.length).toBeGreaterThan(2);
  expect(batches.flatMap(({ values }) => [...values])).toEqual([...whole.values]);
  expect(batches.flatMap(({ labels, classes }) => Array.from(labels, (code) => classes[code]))).toEqual(
    Array.from(whole.labels, (code) => whole.classes[code]),
  );
  const last = batches.at(-1);
  expect([last.classes, last.features, last.table.cells(0)]).toEqual([
    whole.classes,
    whole.features,
    whole.table.cells(last.firstRow),
  ]);
});

test.each([
  ["x;;red;9", 'line 603003, column "a": "x" is not a number'],
  ["1;;blue;9", 'line 603003, column "colour": "blue" is a new category'],
  ["1;2", "line 603003: 2 cells"],
  ['1;"open', "line 603003: a cell opens a quote"],
])("places the late fault %j", async (extra, message) => {
  await expect(collect(chunksOf(Buffer.from(TEXT + extra)))).rejects.toThrow(message);
});

test("refuses an empty stream, another format and a gzip that is cut short", async () => {
  await expect(collect(chunksOf(Buffer.of()))).rejects.toThrow("is empty");
  await expect(collect(chunksOf(Buffer.from("1 1:2\n")))).rejects.toThrow("only delimited text");
  await expect(collect(chunksOf(gzipSync(TEXT).subarray(0, -9)))).rejects.toThrow("cut short");
});

test.each([Buffer.from, gzipSync])("takes no more of an endless source than it needs (%#)", async (pack) => {
  const chunk = pack(Array.from({ length: 10_000 }, (_, row) => `${row / 7},${row % 9},u\n`).join(""));
  let given = 0;
  async function* endless() {
    for (; given < 1000; given++) yield chunk;
  }
  for await (const { firstRow } of readBatches(endless())) if (firstRow > 0) break;
  expect(given).toBeLessThan(50);
});

test("passes on a failure of the source", async () => {
  async function* failing() {
    yield gzipSync(TEXT, { level: 0 }).subarray(0, 1_500_000);
    throw new Error("the disk is gone");
  }
  await expect(collect(failing())).rejects.toThrow("the disk is gone");
});
