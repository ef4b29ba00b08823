import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { load } from "../../workers/load.ts";
import { restore, STORE_VERSION } from "./restore.ts";

/** JSON cannot hold a Blob, so the fixtures give a file's contents as text. */
function fixture(version) {
  const text = readFileSync(new URL(`fixtures/version-${version}.json`, import.meta.url), "utf8");
  return JSON.parse(text, (key, value) => (key === "contents" ? new Blob([value]) : value));
}

test.each(Array.from({ length: STORE_VERSION }, (_, at) => at + 1))(
  "a store of version %i is restored whole",
  async (version) => {
    const { records, problems } = restore(fixture(version));
    expect(problems).toEqual([]);
    expect(records.workbench[0].value).toMatchObject({ pipeline: "!enn k=3 | snp keep=2%", seed: 4 });
    const sets = await Promise.all(records.set.map(({ value }) => load(value.source)));
    expect(sets.map(({ classes }) => classes)).toEqual([
      ["A", "B"],
      ["large", "small"],
    ]);
  },
);

test("damaged and newer records are counted, and the rest is restored", () => {
  const [upload, painting, workbench] = fixture(1);
  const { records, problems } = restore([
    null,
    { ...upload, value: { ...upload.value, source: {} } },
    { ...workbench, value: { ...workbench.value, pipeline: "enn k=" } },
    { ...upload, kind: "unknown" },
    { ...upload, version: STORE_VERSION + 1 },
    painting,
  ]);
  expect(records).toMatchObject({ set: [painting], workbench: [] });
  expect(problems).toEqual([
    expect.stringMatching(/1 stored item from a newer Pith/),
    expect.stringMatching(/4 damaged items/),
  ]);
});
