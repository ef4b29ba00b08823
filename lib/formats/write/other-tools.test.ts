// Other programs as the judges of what we write. Each test is skipped where its program is not installed.

import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { rowOf } from "../../data/matrix.ts";
import { reduce } from "../../jobs/reduce.ts";
import { hostileTable } from "../../testing/hostile-tables.ts";
import { pythonWith } from "../../testing/python.ts";
import { tabular } from "../../testing/tabular.ts";
import { readDataset } from "../read-dataset.ts";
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
  const python = pythonWith("sklearn");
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

const EXAMPLES = "/usr/share/doc/weka/examples";

test.for([
  ["weather.nominal", "cnn"],
  ["contact-lenses", "rhc"],
  ["labor", "minmax | rhc"],
  ["breast-cancer", "enn"],
  ["credit-g", "minmax | enn"],
  ["soybean", "cnn"],
  ["vote", "cnn"],
  ["cpu.with.vendor", "dedupe"],
])("Weka trains on %s after %s, and tests on the original", async ([name, pipeline], { skip }) => {
  const original = `${EXAMPLES}/${name}.arff`;
  skip(!existsSync(WEKA) || !existsSync(original), "Weka and its examples are not installed.");
  const data = await readDataset(readFileSync(original));
  const file = saved("reduced.arff", await writeDataset((await reduce(data, pipeline)).dataset, { format: "arff" }));
  const report = execFileSync("java", ["-cp", WEKA, "weka.classifiers.rules.ZeroR", "-t", file, "-T", original]);
  expect(report.toString()).toMatch(new RegExp(`Error on test data[^]*Total Number of Instances +${data.rows}\\b`));
});

test("scikit-learn, SciPy and NumPy read the same rows from LIBSVM, ARFF and npz", async ({ skip }) => {
  const python = pythonWith("sklearn");
  if (!python) return skip("scikit-learn is not installed.");
  const sparse = await readDataset("1 1:2\n2 1:9\n2 0:0.5 1:9 3:0.5\n");
  const { dataset } = await reduce(sparse, "ib2 shuffle=false");
  const files = [
    saved("from-zero.libsvm", await writeDataset(dataset, { format: "libsvm" })),
    saved("rows.npz", await writeDataset(dataset, { format: "npz" })),
    saved("words.arff", await writeDataset(await readDataset("a,job,class\n1,clerk,u\n2,R&D,v\n"), { format: "arff" })),
  ];
  const script = [
    "import sys, json, numpy; from scipy.io.arff import loadarff; from sklearn.datasets import load_svmlight_file",
    "x, y = load_svmlight_file(sys.argv[1]); z = numpy.load(sys.argv[2]); jobs = loadarff(sys.argv[3])[0]['job']",
    "print(json.dumps([x.toarray().tolist(), z['X'].tolist(), sorted(z['y'].tolist()), [job.decode() for job in jobs]]))",
  ].join("\n");
  const rows = [0, 1].map((row) => [...rowOf(dataset, row)]);
  expect(rows[0]).toHaveLength(4);
  expect(JSON.parse(execFileSync(python, ["-c", script, ...files]).toString())).toEqual([
    rows,
    rows,
    [1, 2],
    ["clerk", "R&D"],
  ]);
});
