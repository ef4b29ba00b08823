import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { gunzip, gunzipChunks } from "./inflate.ts";
import { Reading } from "./reading.ts";

const PARTS = ["x,class\n", "", "1,a\n".repeat(2 ** 15), "2,b\n"];
const [FIRST, ...OTHERS] = PARTS.map((part) => gzipSync(part));
const JOINED = Buffer.concat([FIRST, ...OTHERS]);
const PADDING = Buffer.alloc(9);

async function streamed(bytes, size) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
  const parts = [];
  for await (const part of gunzipChunks(chunks, new Reading({}))) parts.push(part);
  return Buffer.concat(parts);
}

const ways = [
  ["whole", async (bytes) => Buffer.from(await gunzip(bytes, new Reading({})))],
  ["byte by byte", (bytes) => streamed(bytes, 1)],
  ["in chunks that end with a member", (bytes) => streamed(bytes, FIRST.length)],
];

test.each(ways)("joined and padded files are read %s", async (_, read) => {
  expect(String(await read(JOINED))).toBe(PARTS.join(""));
  expect(String(await read(Buffer.concat([FIRST, PADDING, ...OTHERS, PADDING])))).toBe(PARTS.join(""));
  expect(String(await read(Buffer.concat([FIRST, PADDING])))).toBe(PARTS[0]);
});

test.each(ways)("damage to a later member is found %s", async (_, read) => {
  const wrongChecksum = Buffer.from(JOINED);
  wrongChecksum[JOINED.length - 6] ^= 1;
  for (const bytes of [wrongChecksum, JOINED.subarray(0, -3), Buffer.concat([JOINED, Buffer.from("junk")])]) {
    await expect(read(bytes)).rejects.toThrow("is damaged or cut short");
  }
});
