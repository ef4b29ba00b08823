import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { finish } from "../../lib/base/work.ts";
import { rowOf } from "../../lib/data/matrix.ts";
import { evaluateFold } from "../../lib/evaluation/evaluate-fold.ts";
import { inLeagueOrder, leagueTable } from "../../lib/evaluation/league.ts";
import { blobs } from "../../lib/testing/datasets.ts";
import { stepsOf } from "../../lib/testing/run.ts";
import { runLeague } from "./run-league.ts";
import { loadSplit } from "./sets.ts";

const folder = mkdtempSync(join(tmpdir(), "pith-league-"));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name, header, lines) {
  mkdirSync(join(folder, name.split("/")[0]), { recursive: true });
  writeFileSync(join(folder, `${name}.csv.gz`), gzipSync([header, ...lines].join("\n")));
}

const clouds = blobs({ rows: 200, cols: 2, spread: 1.5 });
const cloudLines = [...clouds.labels].map((label, row) => `${rowOf(clouds, row).join()},${1 + (row % 5)},c${label}`);
write("keel/yeast", "x,y,fold,class", cloudLines);
// The classes take turns along a line, so editing leaves nothing.
const alternating = Array.from({ length: 28 }, (_, row) => `${row * 1.5},c${row % 2}`);
write("tables/spam-train", "x,class", alternating.slice(0, 21));
write("tables/spam-test", "x,class", alternating.slice(21));

async function run(out, options) {
  const ran = [];
  const all = { data: folder, out: join(folder, out), sets: ["keel/yeast"], methods: ["cnn", "rhc"], ...options };
  return { file: await runLeague(all, ({ method }) => ran.push(method)), ran };
}
const untimed = ({ results }) => results.map((result) => ({ ...result, seconds: 0 }));

test("the figures are those of the same pipelines on the same split", async () => {
  const { file } = await run("figures.json");
  const { data, split } = await loadSplit(folder, "keel/yeast");
  const fold = (pipeline, seed = 0) => finish(evaluateFold(data, split, stepsOf(pipeline), { seed }));
  const { accuracy, rowsOut } = fold("minmax | cnn");
  const draws = [1, 2, 3].map((seed) => fold(`minmax | stratified-sampling keep=${rowsOut}`, seed).accuracy);
  expect(file.results[0]).toMatchObject({
    method: "cnn",
    rows: rowsOut,
    model: { score: accuracy, random: expect.closeTo((draws[0] + draws[1] + draws[2]) / 3, 2) },
    training: { score: fold("minmax | cnn | forest").accuracy },
  });
  expect(file.sets).toMatchObject([
    { trainRows: 160, testRows: 40, full: { model: fold("minmax").accuracy, training: fold("forest").accuracy } },
  ]);
});

test("a run goes on where the last one stopped, and ends as an unbroken one does", async () => {
  await run("resumed.json", { methods: ["rhc"] });
  const resumed = await run("resumed.json");
  expect(resumed.ran).toEqual(["cnn"]);
  expect(untimed(resumed.file)).toEqual(untimed((await run("unbroken.json")).file));
  const again = await run("resumed.json", { methods: ["rhc"], again: true });
  expect([again.ran, untimed(again.file)]).toEqual([["rhc"], untimed(resumed.file)]);
});

test("a method that refuses a set scores as guessing there", async () => {
  const { file } = await run("refused.json", { sets: ["tables/spam"], methods: ["enn"] });
  const [{ guess }] = file.sets;
  expect(guess).toBeCloseTo(300 / 7, 2);
  expect(file.results).toMatchObject([
    { rows: 0, refused: expect.stringContaining("removed all"), model: { score: guess }, training: { score: guess } },
  ]);
});

test("a wrong name, a missing set and a foreign file are refused", async () => {
  await expect(run("a.json", { methods: ["fisher"] })).rejects.toThrow('The league has no row method "fisher".');
  await expect(run("a.json", { sets: ["keel/letter"] })).rejects.toThrow("keel/letter, from the KEEL repository");
  writeFileSync(join(folder, "other.json"), "{}");
  await expect(run("other.json")).rejects.toThrow("other.json cannot be continued: it is not a league file.");
  expect(readFileSync(join(folder, "other.json"), "utf8")).toBe("{}");
});

test("the standings are means over the sets that all have run, placed by the lead over random rows", () => {
  const set = (name, trainRows) => ({ name, group: name, trainRows, guess: 50, full: { model: 90, training: 95 } });
  const result = (set, method, rows, score, random) => ({ set, method, rows, model: { score, random } });
  const file = {
    sets: [set("a", 100), set("b", 1000), set("unfinished", 10)],
    results: [
      ...[result("a", "small", 2, 80, 60), result("b", "small", 40, 70, 72)],
      ...[result("a", "poor", 10, 70, 71), result("b", "poor", 100, 70, 75)],
      ...[result("a", "large", 50, 90, 88), result("b", "large", 500, 90, 88), result("unfinished", "large", 1, 0, 0)],
    ],
  };
  expect(leagueTable(file, "model")).toMatchObject({
    sets: 2,
    full: 90,
    standings: [
      { method: "small", size: 3, score: 75, random: 66, wins: 1, place: 1, beatenBy: null },
      { method: "large", size: 50, score: 90, wins: 2, place: 2, beatenBy: null },
      { method: "poor", size: 10, wins: 0, place: 3, beatenBy: "small" },
    ],
  });
  expect(leagueTable(file, "model", "b").standings[0].method).toBe("large");
});

test("each family is ordered by the leads for both purposes together", () => {
  const result = (method, model, training) => ({
    set: "a",
    method,
    rows: 1,
    model: { score: model, random: 50 },
    training: { score: training, random: 50 },
  });
  const file = {
    sets: [{ name: "a", trainRows: 10, full: {} }],
    results: [result("lopsided", 60, 35), result("even", 52, 52), result("other", 90, 90)],
  };
  const methods = ["absent", "lopsided", "even", "other"].map((id) => ({ id, family: id === "other" ? "b" : "a" }));
  expect(inLeagueOrder(methods, file).map(({ id }) => id)).toEqual(["even", "lopsided", "absent", "other"]);
});
