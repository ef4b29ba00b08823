import { expect, test } from "vitest";
import type { Profile } from "../../workers/api/profiles.ts";
import { adviceOn } from "./advice.ts";

const rangesOf = (widest) => ({ narrowest: { name: "a", range: 1 }, widest: { name: "b", range: widest } });
const tidy = {
  rows: 200,
  features: 4,
  classes: ["x", "y"],
  classCounts: [100, 100],
  missing: 0,
  duplicates: 1,
  conflicts: 0,
  constantColumns: [],
  ranges: rangesOf(99),
} as unknown as Profile;

test("tidy data gets no advice, with labels or without", () => {
  expect(adviceOn(tidy)).toEqual([]);
  expect(adviceOn({ ...tidy, classes: [], classCounts: [] })).toEqual([]);
});

test.each([
  [{ ranges: rangesOf(100) }, "minmax", '"b" spans 100'],
  [{ classCounts: [190, 10] }, undefined, '"y" has 10 rows'],
  [{ conflicts: 4 }, "enn", "4 rows"],
  [{ duplicates: 20 }, "dedupe", "20 of the rows"],
  [{ missing: 1 }, "impute", "1 missing value."],
  [{ features: 500 }, "fisher keep=25%", "500 columns"],
  [{ constantColumns: ["c"] }, undefined, '"c"'],
])("%j gets its one piece of advice", (change, step, words) => {
  const advice = adviceOn({ ...tidy, ...change });
  expect(advice.map((piece) => [piece.step, piece.text])).toEqual([[step, expect.stringContaining(words)]]);
});
