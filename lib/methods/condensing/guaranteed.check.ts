// The figures are the papers' where one is named, and otherwise pinned against drift.
import { describe, expect, test } from "vitest";
import { finish } from "../../base/work.ts";
import { generate } from "../../data/generators.ts";
import { nearestEnemies } from "../../neighbors/search.ts";
import { referenceSet, validate } from "../../testing/reference.ts";
import { fitted } from "../../testing/run.ts";

function expectNear(measured, expected, share, what) {
  expect(Math.abs(measured / expected - 1), `${what}: ${measured} for ${expected}`).toBeLessThanOrEqual(share);
}

function expectSizes(data, sizes, share, before = "") {
  for (const [pipeline, size] of Object.entries(sizes)) {
    const { rowsOut, certificate } = fitted(data, before + pipeline).reports.at(-1);
    expect(certificate.holds, pipeline).toBe(true);
    expectNear(rowsOut, size, share, pipeline);
  }
}

describe("Flores-Velazco", () => {
  test("banana gives the pinned sizes, and within 2% the author's", async () => {
    const banana = await referenceSet("nnc/banana");
    const sizes = {
      fcnn1: 1044,
      sfcnn: 1038,
      rss: 1022,
      vss: 1024,
      mss: 1135,
      hss: 1055,
      net: 1842,
      "alpha-rss": 1509,
    };
    const authors = {
      fcnn1: 1046,
      sfcnn: 1038,
      rss: 1025,
      vss: 1027,
      mss: 1136,
      hss: 1056,
      net: 1818,
      "alpha-rss": 1510,
    };
    expectSizes(banana, sizes, 0);
    expectSizes(banana, authors, 0.02);
  });

  test("pima, min-max scaled, gives the pinned sizes", async () => {
    const sizes = { fcnn1: 362, sfcnn: 362, rss: 353, vss: 353, mss: 381, hss: 335, net: 763 };
    expectSizes(await referenceSet("keel/pima"), { ...sizes, "alpha-rss": 618, "alpha-sfcnn": 630 }, 0, "minmax | ");
  });

  test.each(Object.entries({ iris: 20, wine: 37, glass: 87, wdbc: 123, pima: 293, banana: 811 }))(
    "%s has the %i distinct nearest enemies of Table 4.2",
    async (name, count) => {
      const { output } = fitted(await referenceSet(`nnc/${name}`), "minmax");
      expect(new Set(finish(nearestEnemies(output, output.labels)).rows).size).toBe(count);
    },
  );

  test("iris has 111 border points, and pima nothing else", async () => {
    expectSizes(await referenceSet("uci/iris"), { "border-points": 111 }, 0);
    expectSizes(await referenceSet("keel/pima"), { "border-points": 768 }, 0);
  });
});

describe("Angiulli", () => {
  const IDS = ["fcnn1", "fcnn2", "fcnn3", "fcnn4", "mcnn", "nnsrm"];

  test.each([
    ["keel/iris", [16, 15, 16, 15, 14, 86], [95.3, 96.0, 95.3, 95.3, 94.7, 96.0]],
    ["keel/wine", [63, 64, 61, 65, 66, 108], [75.3, 74.2, 74.8, 74.2, 75.8, 75.3]],
    ["keel/pima", [327, 332, 312, 326, 334, 691], [65.0, 63.7, 64.7, 66.4, 65.1, 67.2]],
    // The scaled copy, in which rounding parts most of the exact ties that the whole numbers have.
    ["nnc/wisconsin", [56, 57, 56, 59, 51, 512], [94.9, 94.3, 94.7, 94.4, 94.9, 96.5]],
  ])(
    "ten folds of %s give the sizes within a tenth and the accuracies within 7 points",
    async (name, sizes, accuracies) => {
      const data = { ...(await referenceSet(name)), folds: null };
      for (const [at, id] of IDS.entries()) {
        const { accuracy, folds } = await validate(data, id, 10);
        const size = folds.reduce((total, fold) => total + fold.rowsOut, 0) / 10;
        expectNear(size, sizes[at], 0.1, id);
        expect(Math.abs(accuracy - accuracies[at]), id).toBeLessThanOrEqual(7);
      }
    },
  );

  test.each([
    ["fcnn1", 1051, 88.5],
    ["fcnn2", 1055, 88.4],
    ["fcnn4", 983, 88.7],
    ["fcnn2 k=3 | knn k=3", 1244, 90.4],
  ])("ten folds of satimage with %s keep about %i rows and score about %f", async (pipeline, size, expected) => {
    const { accuracy, folds } = await validate({ ...(await referenceSet("keel/satimage")), folds: null }, pipeline, 10);
    const kept = folds.reduce((total, fold) => total + fold.rowsOut, 0) / 10;
    expectNear(kept, size, 0.1, pipeline);
    expect(Math.abs(accuracy - expected)).toBeLessThanOrEqual(1);
  });

  test("in whole numbers, wisconsin's many ties cost the strict test some more rows", async () => {
    expectSizes(await referenceSet("uci/wisconsin"), { fcnn1: 71 }, 0);
  });

  test("a checkerboard of 20,000 rows is condensed to the known sizes", () => {
    expectSizes(generate("checkerboard", { rows: 20_000 }), { fcnn1: 754, fcnn2: 921 }, 0.1);
  });
});
