import { expect, test } from "vitest";
import { compare } from "../jobs/compare.ts";
import { blobs } from "../testing/datasets.ts";
import { correctedT } from "./statistics/paired.ts";

const noisy = (seed) => blobs({ rows: 100, spread: 1, seed });
const sets = [0, 1, 2, 3, 4, 5].map(noisy);

test("on one data set, each pair and each pipeline against all rows gets a corrected t-test", async () => {
  const { results, tests, ranking } = await compare([sets[0]], ["rhc", "enn"]);
  expect(tests.map(({ test, pipelines }) => [test, ...pipelines])).toEqual([
    ["corrected-t", "rhc", "enn"],
    ["corrected-t", "rhc", "knn k=1"],
    ["corrected-t", "enn", "knn k=1"],
  ]);
  const gains = results[0].folds.map((fold, place) => fold.accuracy - results[1].folds[place].accuracy);
  expect(tests[0]).toMatchObject(correctedT(gains, 0.25));
  expect(ranking).toBeNull();
});

test("over several data sets there are wins, ranks and overall scores", async () => {
  const pipelines = ["random-sampling keep=1", "rhc", "enn | rhc", "enn"];
  const { results, tests, ranking } = await compare(sets, pipelines, { folds: 2, baselines: false });
  const find = (name, measure) => tests.find(({ test, measure: on }) => test === name && on === measure);
  expect(find("wilcoxon", "accuracy")).toMatchObject({
    pipelines: pipelines.slice(0, 2),
    wins: 0,
    losses: 6,
    p: 2 / 64,
  });
  expect(find("wilcoxon", "reduction")).toMatchObject({ wins: 6 });
  expect(find("wilcoxon-normal", "buildDistances")).toMatchObject({ wins: 6 });
  expect(find("friedman", "accuracy").p).toBeLessThan(0.05);
  expect(tests.filter(({ test }) => test === "holm")).toHaveLength(6);
  expect(ranking.ranks.at(-1)).toEqual({ pipeline: pipelines[0], meanRank: 4 });
  expect(results.slice(0, 4).map(({ overall }) => overall !== null)).toEqual([true, true, true, false]);
});

test("with many pipelines only the best is tested against the others", async () => {
  const { tests, notices } = await compare([sets[0]], ["knn k=1,3,5,7,9,11,13,15,17,19,21,23,25"], {
    baselines: false,
  });
  expect(tests).toHaveLength(12);
  expect(notices[0]).toContain(JSON.stringify(tests[0].pipelines[0]));
});
