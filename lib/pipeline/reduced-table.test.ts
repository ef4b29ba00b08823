import { expect, test } from "vitest";
import type { Writable } from "../data/writable.ts";
import { writeDataset } from "../formats/write/write-dataset.ts";
import { reduce } from "../jobs/reduce.ts";
import { fitted } from "../testing/run.ts";
import { tabular } from "../testing/tabular.ts";
import { removedRows } from "./removed-rows.ts";

const LINES = ["id,x,kind,y", "r0,1.50,a,+1", "r1,,a,+1", "r2,1.50,a,+1", "r3,9.0,,-1", "r4,8,b,-1", "r5,10,b,-1"];
const source = tabular(LINES, { ignored: ["id"] });

async function linesOf(data: Writable, options = {}) {
  return new TextDecoder()
    .decode(await writeDataset(data, options))
    .trimEnd()
    .split("\n");
}

test("kept rows come back with their own cells, gaps included", async () => {
  const { dataset } = await reduce(source, "zscore | dedupe | random-sampling keep=5");
  expect(await linesOf(dataset)).toEqual(LINES.filter((line) => !line.startsWith("r2")));
});

test("after impute, only the gaps are written differently", async () => {
  const { dataset } = await reduce(source, "minmax | dedupe | impute strategy=median | unit-norm");
  expect((await linesOf(dataset)).slice(1, 4)).toEqual(["r0,1.50,a,+1", "r1,8.5,a,+1", "r3,9.0,a,-1"]);
});

test("prototypes are in the original units, with their weights on request", async () => {
  const { dataset, notices } = await reduce(source, "minmax | rhc");
  const lines = await linesOf(dataset, { weights: true, sourceRows: true });
  expect(lines.sort()).toEqual(["3,a,+1,,3", "9,b,-1,,3", "x,kind,y,pith_source_row,pith_weight"]);
  expect(notices).toContainEqual(expect.stringContaining('Left out "id"'));
});

test.each(["fisher keep=2", "mcfs keep=2", "random-features keep=2"])(
  "%s counts a nominal column once and keeps it whole",
  async (selector) => {
    const lines = Array.from(
      { length: 24 },
      (_, i) => `${"abc"[i % 3]},${"uv"[(i >> 2) % 2]},${(i * 7) % 5},${"pqq"[i % 3]}`,
    );
    const data = tabular(["kind,side,size,y", ...lines]);
    const { keptFeatures, dataset } = await reduce(data, selector);
    expect(keptFeatures).toHaveLength(2);
    expect(fitted(data, selector).output.cols).toBe(
      data.features.filter(({ name }) => keptFeatures.includes(name)).length,
    );
    expect((await linesOf(dataset))[0]).toBe([...keptFeatures, "y"].join());
  },
);

test("made columns take the place of the features", async () => {
  const cut = async (label: string) =>
    linesOf((await reduce(tabular(["a,b,c", "1,3,5"], { label }), "paa keep=1")).dataset);
  expect(await cut("c")).toEqual(["segment1,c", "2,5"]);
  expect(await cut("a")).toEqual(["segment1,a", "4,1"]);
});

test("a reduced set can be reduced again", async () => {
  const once = (await reduce(source, "dedupe")).dataset;
  expect(await linesOf((await reduce(once, "dedupe")).dataset)).toEqual(await linesOf(once));
});

test("removed rows name their step", async () => {
  const lines = await linesOf(removedRows(source, fitted(source, "minmax | dedupe | rhc")), { sourceRows: true });
  expect(lines.slice(0, 4)).toEqual([
    "id,x,kind,y,pith_removed_by,pith_source_row",
    "r0,1.50,a,+1,Step 3 (rhc),0",
    "r1,,a,+1,Step 3 (rhc),1",
    "r2,1.50,a,+1,Step 2 (dedupe),2",
  ]);
});
