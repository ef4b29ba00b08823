import { expect, test } from "vitest";
import { queryOfSetup, readSetup } from "./link.ts";
import { STARTERS } from "./starters.ts";
import type { Setup } from "./stored-comparison.ts";

const FULL: Setup = {
  data: [
    { kind: "sample", id: "moons", tuning: { rows: 200, noise: 0.1 } },
    { kind: "sample", id: "iris", options: { label: null, targets: ["width, in:cm & more"] } },
    { kind: "set", id: "1x8k2" },
  ],
  test: "9z",
  pipelines: ["enn k=1,3 | rhc", 'snp keep=2% spare="a&b"'],
  family: "editing",
  scaled: true,
  folds: 3,
  repeats: 2,
  seed: -4,
  group: "ward, floor",
  time: "day",
  measure: "auc",
  judges: ["forest", "linear"],
  baselines: false,
};

test.each([FULL, ...STARTERS.map(({ setup }) => setup)])("setup %# comes back from its link", (setup) => {
  expect(readSetup(`?${queryOfSetup(setup)}`)).toEqual(setup);
});

test("an address without a comparison names none", () => {
  expect(readSetup("?from=mail")).toBeNull();
});

test.each([
  ["data=irs", 'no sample "irs"'],
  ["data=moons,rows", "rows must be a whole number"],
  ["family=constructor", 'no family "constructor"'],
  ["data=iris&folds=x", "folds must be a whole number"],
])("%s is refused", (search, message) => {
  expect(() => readSetup(search)).toThrow(message);
});
