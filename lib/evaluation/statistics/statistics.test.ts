// Expected numbers are from SciPy 1.10.1.
import { describe, expect, test } from "vitest";
import { chiSquaredTail, studentTails } from "./distributions.ts";
import { friedman } from "./friedman.ts";
import { overallScores } from "./overall-score.ts";
import { correctedT, countOutcomes, differencesOf, wilcoxon } from "./paired.ts";

const expectRatio = (value, expected) => expect(value / expected).toBeCloseTo(1, 10);

test.each([
  [0.3, 1, 0.583882420770365],
  [3.84, 1, 0.05004352124870519],
  [2, 7, 0.9598403687301016],
  [40, 4, 4.328422607120966e-8],
  [95, 89, 0.3121681981412505],
  [300, 2, 7.175095973164448e-66],
])("chi2.sf(%d, %d)", (statistic, freedom, p) => expectRatio(chiSquaredTail(statistic, freedom), p));

test.each([
  [0.1, 1, 0.9365489651388929],
  [2.776, 4, 0.0500227783199764],
  [-1.2, 9, 0.26077319739046156],
  [30, 4, 7.352856097661323e-6],
  [2, 499, 0.046041766787855924],
  [0.01, 49, 0.9920618913083532],
])("2 t.sf(|%d|, %d)", (t, freedom, p) => expectRatio(studentTails(t, freedom), p));

describe("wilcoxon", () => {
  test("without ties", () => {
    const differences = differencesOf(
      [1.83, 0.5, 1.62, 2.48, 1.68, 1.88, 1.55, 3.06, 1.3],
      [0.878, 0.647, 0.598, 2.05, 1.06, 1.29, 1.06, 3.14, 1.29],
    );
    expect(wilcoxon(differences, "exact")).toEqual({ statistic: 5, p: 0.0390625 });
    expectRatio(wilcoxon(differences, "normal").p, 0.038151710173415135);
  });

  test("with ties and zeros, where the exact p is that of permutation_test", () => {
    const differences = [1, 1, -1, 2, 0, 3, 3, -3, 4, 5, 0, 6];
    expect(wilcoxon(differences, "exact")).toEqual({ statistic: 8, p: 0.0546875 });
    expectRatio(wilcoxon(differences, "normal").p, 0.045713350723202234);
    expect(countOutcomes(differences)).toEqual({ wins: 8, losses: 2, ties: 2 });
  });

  test.each([
    [7, "0.018"],
    [9, "0.008"],
    [10, "0.005"],
    [14, "0.001"],
  ])("a clean sweep of %d gives the thesis's %s", (count, p) => {
    const differences = Array.from({ length: count }, (_, place) => place + 1);
    expect(wilcoxon(differences, "normal").p.toFixed(3)).toBe(p);
    expect(wilcoxon(differences, "exact").p).toBe(2 / 2 ** count);
  });

  test("rounding in the last bit is no difference", () => {
    expect(wilcoxon(differencesOf([0.1 + 0.2, 1], [0.3, 1]), "exact")).toEqual({ statistic: 0, p: 1 });
  });
});

test("the corrected t-test is ttest_1samp with a wider variance", () => {
  const differences = [1.2, 0.4, -0.3, 2, 0.9];
  expectRatio(correctedT(differences, 0).p, 0.09484374039443294);
  expectRatio(correctedT(differences, 0.25).statistic, 1.4527089838145326);
  expectRatio(correctedT(differences, 0.25).p, 0.21995729937638328);
  expect(correctedT([0, 0, 0], 0.25).p).toBe(1);
  expect(correctedT([1, 1, 1], 0.25).p).toBe(0);
  expect(correctedT([0.3, 0.1 + 0.2], 0.25).statistic).toBe(Infinity);
});

test("Friedman's test with ties, Holm's correction, and the groups of a rank diagram", () => {
  const found = friedman([
    [90, 85, 85, 70],
    [80, 78, 79, 60],
    [95, 96, 90, 88],
    [70, 65, 66, 66],
    [88, 80, 81, 79],
    [60, 55, 50, 52],
    [99, 98, 97, 90],
    [75, 70, 72, 71],
  ]);
  expectRatio(found.statistic, 15.115384615384599);
  expectRatio(found.p, 0.0017206530400347532);
  expect(found.meanRanks).toEqual([1.125, 2.6875, 2.625, 3.5625]);
  const adjusted = [
    0.08054700620138536, 0.07747147480784038, 0.0009555929856933391, 0.922865700723369, 0.4391972978488919,
    0.4391972978488919,
  ];
  for (const [place, { p }] of found.pairs.entries()) expectRatio(p, adjusted[place]);
  expect(found.groups).toEqual([
    [0, 2, 1],
    [2, 1, 3],
  ]);
});

test("Friedman's test finds nothing where all are equal", () => {
  expect(
    friedman([
      [1, 1, 1],
      [2, 2, 2],
    ]),
  ).toMatchObject({ statistic: 0, p: 1, groups: [[0, 1, 2]] });
});

test("the overall score pools all runs", () => {
  expect(
    overallScores([
      [90, -10],
      [80, 0],
      [70, -40],
    ]),
  ).toEqual([0.875, 0.75, 0]);
});
