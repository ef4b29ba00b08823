import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { restore } from "../storage/restore.ts";
import { isSameSetup, savedRuns, unchangedSource } from "./compare-store.ts";

const stored = JSON.parse(readFileSync(new URL("fixtures/version-1.json", import.meta.url), "utf8"));
const { setup, standings } = stored[0].value;

test("a comparison of version 1 is restored, and is not stale", () => {
  const { records, problems } = restore(stored);
  const runs = savedRuns(records.comparison);
  expect([problems, records.comparison.length, runs.length]).toEqual([[], 2, 1]);
  expect(unchangedSource(runs[0], 0)).toEqual({ kind: "sample", id: "iris" });
});

test.each([
  { setup: {} },
  { stamps: null },
  { standings: { ...standings, results: [{}] } },
  { standings: { ...standings, datasets: [] } },
])("damaged comparison %# is counted and left out", (damage) => {
  const { records, problems } = restore([{ ...stored[0], value: { ...stored[0].value, ...damage } }]);
  expect([records.comparison, problems]).toEqual([[], [expect.stringContaining("1 damaged item")]]);
});

test("blank and repeated lines make no other setup, but a seed does", () => {
  expect(isSameSetup(setup, { ...setup, pipelines: [" rhc", "", "rhc"] })).toBe(true);
  expect(isSameSetup(setup, { ...setup, seed: 1 })).toBe(false);
});

test("a comparison from before judges and guesses has none, and keeps its notices", () => {
  const [run] = savedRuns(
    restore([{ ...stored[0], value: { ...stored[0].value, standings: { ...standings, notices: ["Old."] } } }]).records
      .comparison,
  );
  expect(run.standings.noticed).toMatchObject([{ text: "Old." }]);
  expect(run.standings.results[0]).toMatchObject({ judged: [], guess: {}, copies: null });
  expect(isSameSetup(setup, { ...setup, judges: undefined })).toBe(true);
});
