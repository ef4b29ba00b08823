import { readFileSync } from "node:fs";
import { gzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { Random } from "../base/random.ts";
import { contentsOf, readContents, utf8 } from "../testing/files.ts";
import { previewDataset } from "./preview.ts";
import { readDataset } from "./read-dataset.ts";
import { writeDataset } from "./write/write-dataset.ts";

const CSV = `a,b,town,class\n${'1.5,-2,"Rome, IT",u\n3,4e2,Oslo,v\n'.repeat(6)}`;

describe("limits", () => {
  const big = utf8(CSV + CSV.slice(CSV.indexOf("\n") + 1).repeat(100));
  const understated = gzipSync(big);
  understated.set([1, 0, 0, 0], understated.length - 4);

  test.each([
    [big, { bytes: 1000 }, "holds 20 kB, and the limit is 1 kB"],
    [gzipSync(big), { bytes: 1000 }, "unpacks to 20 kB"],
    [understated, { bytes: 1000 }, "unpacks to more than the limit"],
    [zipSync({ t: big }), { bytes: 1000 }, "unpacks to 20 kB"],
    [big, { cells: 100 }, "1,212 rows of 4 columns, and the limit is 100 cells"],
    [big, { columns: 3 }, "4 columns, and the limit is 3"],
    ["w,class\na,u\nb,u\nc,v\nd,v\n", { cells: 10 }, "with one for each category"],
    [[1, 2, 3, 4, 5, 6].reduce((bytes) => gzipSync(bytes), big), {}, "archives within archives"],
  ])("refuse case %#", async (input, limits, message) => {
    await expect(readDataset(input, { limits })).rejects.toThrow(message);
  });
});

describe("a large file", () => {
  const lines = Array.from(
    { length: 7 },
    (_, row) => `${row},${Array.from({ length: 99 }, (_, j) => row + j).join()}\n`,
  );
  const text = `class,${Array.from({ length: 99 }, (_, j) => `f${j}`).join()}\n${lines.join("").repeat(3100)}`;

  test("is rearranged in place without harm, and reports its progress", async () => {
    const shares = [];
    const data = await readDataset(text, { onProgress: (share) => shares.push(share) });
    expect(data.values.every((value, at) => value === (Math.floor(at / 99) % 7) + (at % 99))).toBe(true);
    expect([data.labels.at(-1), data.table.columns[5].values.at(-1), data.table.cells(8)[2]]).toEqual([6, 10, "2"]);
    expect([shares.toSorted((a, b) => a - b), shares.at(-1)]).toEqual([shares, 1]);
  });

  test.each([readDataset, previewDataset])("can be cancelled", async (read) => {
    const controller = new AbortController();
    await expect(read(text, { signal: controller.signal, onProgress: () => controller.abort() })).rejects.toMatchObject(
      { name: "AbortError" },
    );
  });
});

describe("a damaged file gives a result or a clear error", () => {
  const written = async (format) => writeDataset(await readDataset(CSV), { format });
  const mat = (name) => () => readFileSync(new URL(`fixtures/${name}.mat`, import.meta.url));
  const SIGNIFICANT = utf8("\"',;:{}%@#\n\r\t \\?-.e09\0");

  function damage(bytes, random) {
    const copy = Uint8Array.from(bytes);
    if (random.below(4) === 0) return copy.subarray(0, random.below(copy.length));
    for (let count = 1 + random.below(3); count > 0; count--) {
      copy[random.below(copy.length)] = random.below(2)
        ? random.below(256)
        : SIGNIFICANT[random.below(SIGNIFICANT.length)];
    }
    return copy;
  }

  test.each([
    ...["csv", "arff", "keel", "libsvm"].map((format) => [format, () => written(format), false]),
    ...["dense", "sparse", "struct", "transposed"].map((name) => [`${name}.mat`, mat(name), false]),
    ["xlsx", () => written("xlsx"), true],
    ["gzip", () => gzipSync(utf8(CSV), { mtime: 0 }), true],
    ["zip", () => zipSync({ t: utf8(CSV) }, { mtime: "2024-01-01" }), true],
    ["stored zip", () => zipSync({ t: utf8(CSV) }, { mtime: "2024-01-01", level: 0 }), true],
  ])("%s", { timeout: 120_000 }, async (name, make, hasChecksum) => {
    const bytes = await make();
    const sound = await readContents(bytes);
    const random = new Random(0, name);
    const rounds = hasChecksum ? 60 : 200;
    for (let round = 0; round < rounds; round++) {
      const outcome = await readDataset(damage(bytes, random), { limits: { cells: 1e6 } }).catch((error) => error);
      if (outcome instanceof Error) expect(outcome.name, outcome.stack).toBe("DataError");
      else if (hasChecksum) expect(contentsOf(outcome)).toEqual(sound);
      else expect(outcome.table.cells(outcome.rows - 1)).toHaveLength(outcome.roles.length);
    }
  });
});
