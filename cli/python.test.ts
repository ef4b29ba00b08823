// The lines that the docs and the Share menu give, run on a real DataFrame.
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
// biome-ignore lint/style/noRestrictedImports: the page's lines call the built command, which only these tests have.
import { pythonOf } from "../components/share/reproduce.ts";
import { pythonWith } from "../lib/testing/python.ts";
import { Folder } from "./testing/pith.ts";

const python = pythonWith("pandas");
const ROWS = [
  "1,1.5,-ve",
  ",,",
  "1,1.5,-ve",
  "1.5,1,-ve",
  "9,8.5,+ve",
  "9,8.5,+ve",
  "8,9.5,+ve",
  "8.5,9,+ve",
  "2,1,-ve",
];

async function run(lines: string, shown: string) {
  const folder = new Folder({
    "iris.csv": ["a,b,species", ...ROWS].join("\n"),
    "script.py": `${lines}\nprint(json.dumps([${shown}, predictions[0], predictions[4]]))`,
    pith: '#!/bin/sh\nexec "$NODE" "$MAIN" "$@"\n',
  });
  chmodSync(join(folder.path, "pith"), 0o755);
  const { stdout, stderr, code } = await folder.shell(`PATH="$PWD:$PATH" ${python} script.py`).ended;
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

function shared(...methods: string[]) {
  const source = { kind: "files", name: "iris.csv", options: {} };
  return pythonOf({
    run: { source, steps: methods.map((method) => ({ method })), seed: 1 },
    summary: { label: "species", targets: [] },
  });
}

describe.skipIf(!python)("from a DataFrame", () => {
  const classes = "sorted(small.species.dropna().unique())";

  test("the docs' lines", async () => {
    const [, lines] = /```python\n(.*?)```/s.exec(readFileSync("docs/python.md", "utf8")) ?? [];
    expect(await run(lines, classes)).toEqual([["+ve", "-ve"], "-ve", "+ve"]);
  });

  test("the Share menu's lines keep the right rows, an empty one notwithstanding", async () => {
    expect(await run(shared("dedupe"), "small.dropna().index.tolist()")).toEqual([[0, 3, 4, 6, 7, 8], "-ve", "+ve"]);
  });

  test("the Share menu's lines read made prototypes", async () => {
    expect(await run(shared("rhc"), classes)).toEqual([["+ve", "-ve"], "-ve", "+ve"]);
  });
});
