import { expect, test } from "vitest";
import { featureNames } from "../data/dataset.ts";
import { timesOf } from "../evaluation/times.ts";
import { readDataset } from "../formats/read-dataset.ts";
import { noiseRows } from "../testing/datasets.ts";
import { compare } from "./compare.ts";
import { planSplits } from "./plan-splits.ts";

// Six visits of each of 60 patients, whose label is a matter of chance and whose visits are much alike.
const patients = noiseRows(0, 60, 2);
const dayOf = (row) => (row * 37) % 120;
const lines = noiseRows(1, 360, 2).rows.map((jitter, row) => [
  1000 + (row % 60),
  new Date(Date.UTC(2024, 0, 1 + dayOf(row))).toISOString().slice(0, 10),
  ...jitter.map((value, j) => patients.rows[row % 60][j] + value / 100),
  `c${patients.labels[row % 60]}`,
]);
const visits = await readDataset(`patient_id,day,a,b,class\n${lines.join("\n")}`, {
  features: ["patient_id", "a", "b"],
});

test("no group is on both sides of a fold, every row is tested once, and the column is no feature", async () => {
  const { splits, data } = planSplits(visits, { group: "patient_id" });
  expect(featureNames(data)).toEqual(["a", "b"]);
  expect(splits.flatMap(({ test }) => [...test]).sort((a, b) => a - b)).toEqual([...lines.keys()]);
  for (const { train, test } of splits)
    expect(test.some((row) => train.some((other) => other % 60 === row % 60))).toBe(false);
  const accuracyWith = async (options) => (await compare([visits], ["knn"], options)).results[0].accuracy;
  expect(await accuracyWith({})).toBeGreaterThan(95);
  expect(await accuracyWith({ group: "patient_id" })).toBeLessThan(68);
});

test("each fold by time tests on rows later than all that it trains on", () => {
  const { splits, protocol } = planSplits(visits, { time: "day", folds: 3 });
  expect(protocol).toBe('3 folds in the order of "day"');
  expect(splits.map(({ train, test }) => [train.length, test.length])).toEqual([
    [90, 90],
    [180, 90],
    [270, 90],
  ]);
  for (const { train, test } of splits)
    expect(Math.max(...train.map(dayOf))).toBeLessThan(Math.min(...test.map(dayOf)));
});

test("folds by time are suggested where there are dates, until they are used", () => {
  const remedies = (options) => planSplits(visits, options).noticed.flatMap(({ remedy }) => remedy ?? []);
  expect(remedies({})).toMatchObject([{ option: "time", value: "day" }]);
  expect(remedies({ time: "day" })).toEqual([]);
});

test.each([
  [{ group: "patient" }, 'There is no column "patient"'],
  [{ group: "class" }, "is the label"],
  [{ group: "a..b" }, "Only one column"],
  [{ group: "patient_id", folds: 61 }, "at least 61 groups"],
  [{ time: "day", folds: 120 }, "at least 121 different times"],
])("%j is refused", (options, message) => expect(() => planSplits(visits, options)).toThrow(message));

const timesIn = (categories, noticed = []) => [
  ...timesOf({ name: "when", type: "date", values: Float64Array.from(categories.keys()), categories }, noticed),
];

test.each([
  [["2023-12-31", "2024-01-01T00:30:00+00:15", "2024-01-01 00:20"]],
  [["31.01.2024", "01.02.2024", "01.01.2025"]],
  [["1/31/24", "2/1/24 11:00 am", "2/1/24 1:00 pm"]],
  [["9 Dec 1999", "Jan 3, 2000", "2000-Feb-01"]],
  [["2023 Q4", "2024 Q1", "2024 Q2"]],
])("%j are in ascending order", (cells) => {
  const times = timesIn(cells);
  expect(times.slice(1).map((time, at) => time > times[at])).toEqual([true, true]);
});

test("dates that read two ways get a notice, and a cell that is no date is refused by its row", () => {
  const noticed = [];
  timesIn(["01/02/2024", "02/01/2024"], noticed);
  expect(noticed).toMatchObject([{ kind: "date-order-guessed" }]);
  expect(() => timesIn(["2024-01-01", "soon"])).toThrow('Row 2, column "when": "soon"');
});
