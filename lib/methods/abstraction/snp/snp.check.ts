import { expect, test } from "vitest";
import { mean } from "../../../base/summaries.ts";
import { referenceSet, validate } from "../../../testing/reference.ts";

const SETS = "letter magic penbased satimage texture phoneme twonorm banana yeast balance ecoli monk-2".split(" ");

test("at 2% of the rows, snp averages at least 89.0 on twelve KEEL sets and stays within 3 points of all rows", async () => {
  const results = [];
  for (const name of SETS) {
    const data = await referenceSet(`keel/${name}`);
    results.push({
      name,
      snp: (await validate(data, "snp keep=2%")).accuracy,
      all: (await validate(data, "knn")).accuracy,
    });
  }
  expect(mean(results.map(({ snp }) => snp))).toBeGreaterThanOrEqual(89);
  expect(results.filter(({ snp, all }) => snp < all - 3)).toEqual([]);
});
