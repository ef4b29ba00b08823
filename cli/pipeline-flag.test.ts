import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { blobsCsv, Folder } from "./testing/pith.ts";

const csv = blobsCsv();
const utf16 = (text) => Buffer.from(`\ufeff${text}\r\n`, "utf16le");

test("a blank pipeline file is refused, and one without steps is not", async () => {
  const folder = new Folder({ "a.csv": csv, "a.txt": " \n", "b.txt": utf16(""), "p.json": '{"version":1,"steps":[]}' });
  for (const line of ["reduce a.csv -p a.txt", "compare a.csv -p b.txt"]) {
    const stderr = expect.stringMatching(/[ab].txt: The pipeline file is empty/);
    expect(await folder.run(line)).toEqual({ code: 2, stdout: "", stderr });
  }
  expect(await folder.json("reduce a.csv -p p.json")).toMatchObject({ rowsOut: 90 });
});

test("pipeline and model files may be UTF-16, in either order of bytes", async () => {
  const folder = new Folder({ "a.csv": csv, "p.json": utf16('{"version":1,"steps":[{"method":"cnn"}]}') });
  expect(await folder.json("reduce a.csv -p p.json --model m.json")).toMatchObject({ steps: [{ method: "cnn" }] });
  writeFileSync(join(folder.path, "m.json"), utf16(folder.read("m.json")).swap16());
  expect(await folder.json("predict m.json a.csv")).toMatchObject({ rows: 90, accuracy: 100 });
});
