import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { InProcessExecutor } from "../../lib/tasks/executor.ts";
import { PUBLIC_SETS, requireSets } from "../../lib/testing/public-data.ts";
import { stepsOf } from "../../lib/testing/run.ts";
import { faultOf } from "./inventory.ts";
import { runPaperTable } from "./paper-tables.ts";
import { PAPER_TABLES, type PaperTable } from "./printed/papers.ts";
import { missingData, PUBLISHED, setOf } from "./published.ts";
import { RESULTS, saveSection } from "./results-file.ts";

const folder = mkdtempSync(join(tmpdir(), "pith-reproduce-"));
afterAll(() => rmSync(folder, { recursive: true }));

const rows = Array.from({ length: 20 }, (_, row) => `${row + 100 * (row % 2)}.5,${1 + (row % 5)},${"uv"[row % 2]}`);
mkdirSync(join(folder, "data", "keel"), { recursive: true });
writeFileSync(join(folder, "data", "keel", "iris.txt"), ["x,fold,class", ...rows].join("\n"));

test("a table has our figures beside the printed ones, and says which folds were used", async () => {
  const table: PaperTable = {
    id: "made-up",
    title: "Rows kept / accuracy",
    source: "A paper.",
    folds: "own",
    figures: { rowsOut: 0, accuracy: 1 },
    sets: [{ name: "keel/iris", keep: 4 }],
    pipelines: { "stratified-sampling keep=KEEP | knn": ["5 / 90.0"], knn: [] },
  };
  expect((await runPaperTable(table, folder, new InProcessExecutor())).split("\n").slice(2)).toEqual([
    "Rows kept / accuracy: KEEL's five folds.",
    "In brackets: A paper.",
    "",
    "|  | keel/iris, keep=4 |",
    "| --- | --: |",
    "| `stratified-sampling \\| knn` | 4 / 100.0 (5 / 90.0) |",
    "| `knn` | 16 / 100.0 |",
  ]);
});

test("all missing sets are named with their origin, and a wrong copy is told", async () => {
  expect(() => requireSets(folder, ["keel/iris", "keel/pima", "features/Yale"])).toThrow(
    /:\n {2}keel\/pima, from the KEEL .*\n {2}features\/Yale, from .*jundongl\/scikit-feature\n/,
  );
  const iris = { name: "keel/iris", mirror: "", counts: [150, 4, 3] };
  expect(await faultOf(folder, iris)).toMatch(/^has 20, 1, 2 .* should have 150, 4, 3/);
  expect(await faultOf(join(folder, "data"), { ...iris, counts: [20, 1, 2] })).toBeNull();
});

test("every table asks for known sets and methods, and has its results", () => {
  const wanted = [
    ...PAPER_TABLES.flatMap(({ sets }) => sets.map(({ name }) => name)),
    ...PUBLISHED.filter((row) => !missingData(row)).map(setOf),
  ];
  expect(PUBLIC_SETS.map(({ name }) => name)).toEqual(expect.arrayContaining([...new Set(wanted)]));
  for (const { id, pipelines } of PAPER_TABLES) {
    for (const pipeline of Object.keys(pipelines)) stepsOf(pipeline.replaceAll("KEEP", "1"));
    expect(readFileSync(RESULTS, "utf8")).toContain(`## ${id}\n`);
  }
});

test("saving a section leaves the others, in their order", () => {
  const path = join(folder, "results.md");
  for (const section of ["## snp\n\nold", "## fcnn\n\nkept", "## snp\n\nnew"]) saveSection(section, path);
  expect(readFileSync(path, "utf8")).toMatch(/\.\n\n## fcnn\n\nkept\n\n## snp\n\nnew\n$/);
});
