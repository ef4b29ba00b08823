// Other programs as the judges of what we write. Each test is skipped where its program is not installed.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { rowOf } from "../../data/matrix.ts";
import { hostileTable } from "../../testing/hostile-tables.ts";
import { tabular } from "../../testing/tabular.ts";
import { writeDataset } from "./write-dataset.ts";

const WEKA = process.env.WEKA_JAR ?? "/usr/share/java/weka.jar";
const folder = mkdtempSync(join(tmpdir(), "pith-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name: string, bytes: Uint8Array) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

test.for([3, 4, 11])("Weka reads an ARFF file with awkward names (seed %i)", async (seed, { skip }) => {
  skip(!existsSync(WEKA), "Weka is not installed; set WEKA_JAR to its jar.");
  const data = hostileTable(seed);
  const file = saved("awkward.arff", await writeDataset(data, { format: "arff", sourceRows: true }));
  const summary = execFileSync("java", ["-Dfile.encoding=UTF-8", "-cp", WEKA, "weka.core.Instances", file]).toString();
  expect(summary).toMatch(new RegExp(`Num Instances: +${data.rows}\\s+Num Attributes: +${data.roles.length + 1}`));
  const found = [...summary.matchAll(/(Num|Nom) +\d+% +\d+% +\d+% +(\d+) \/ *\d+% +\d+ \/ *\d+% +(\d+)/g)];
  const expected = data.table.columns.map(({ type, values }) => {
    const known = values.filter((value) => !Number.isNaN(value));
    return [type === "numeric" ? "Num" : "Nom", data.rows - known.length, type === "numeric" || new Set(known).size];
  });
  expect(found.toSpliced(-2, 1).map(([, type, gaps, distinct]) => [type, +gaps, type === "Num" || +distinct])).toEqual(
    expected,
  );
});

test("scikit-learn reads a LIBSVM file", async ({ skip }) => {
  const python = ["python3", "/usr/bin/python3"].find((name) => spawnSync(name, ["-c", "import sklearn"]).status === 0);
  if (!python) return skip("scikit-learn is not installed.");
  const data = tabular(["a,kind,b,zero,y", "0,p,1e-7,0,+1", "-2.5,q,0,0,-1", "0,p,0.30000000000000004,0,-1"]);
  const script =
    "import sys, json; from sklearn.datasets import load_svmlight_file as load\n" +
    "x, y = load(sys.argv[1]); print(json.dumps([x.toarray().tolist(), y.tolist()]))";
  const file = saved("small.libsvm", await writeDataset(data, { format: "libsvm" }));
  expect(JSON.parse(execFileSync(python, ["-c", script, file]).toString())).toEqual([
    [0, 1, 2].map((row) => [...rowOf(data, row)]),
    [1, -1, -1],
  ]);
});
