// A reduced file has to go with the source's test file.
import { expect, test } from "vitest";
import { reduce } from "../../jobs/reduce.ts";
import { readDataset } from "../read-dataset.ts";
import type { WriteFormat } from "./formats.ts";
import { writeDataset } from "./write-dataset.ts";

async function reduced(lines: string[], pipeline: string, format: WriteFormat) {
  const { dataset } = await reduce(await readDataset(lines.join("\n")), pipeline);
  const kinds: string[] = [];
  const bytes = await writeDataset(dataset, { format, onNoticed: ({ kind }) => kinds.push(kind) });
  return { lines: new TextDecoder().decode(bytes).split("\n").filter(Boolean), kinds };
}

const ARFF = [
  "@relation 'a relation'",
  "@attribute id string",
  '@attribute day date "dd/MM/yyyy"',
  "@attribute size {small,R&D,'very large',huge}",
  "@attribute a numeric",
  "@attribute class {yes,no,maybe}",
  "@data",
  "p,31/01/2024,'very large',1,no",
  "q,01/02/2024,'very large',2,no",
  "r,02/02/2024,R&D,9,yes",
];

test("ARFF keeps its declarations, also for prototypes", async () => {
  expect((await reduced(ARFF, "dedupe", "arff")).lines).toEqual(ARFF);
  const { lines } = await reduced(ARFF, "rhc", "arff");
  expect(lines.slice(0, 7)).toEqual(ARFF.slice(0, 7));
  expect(lines).toContain("?,?,'very large',1.5,no");
});

test("a file with other attributes says so", async () => {
  expect((await reduced(ARFF, "fisher keep=1", "arff")).kinds).toContain("attributes-changed");
});

test.each([
  [
    "a numeric class",
    "arff",
    ["@relation r", "@attribute a numeric", "@attribute class numeric", "@data", "1.5,1", "2.5,0"],
  ],
  [
    "MEKA's sparse labels",
    "arff",
    [
      "@relation 'r: -C 2'",
      "@attribute p {0,1}",
      "@attribute q {0,1}",
      "@attribute a numeric",
      "@data",
      "{1 1,2 2.5}",
      "{0 1}",
    ],
  ],
  [
    "KEEL's ranges",
    "keel",
    [
      "@relation r",
      "@attribute n integer [0, 10]",
      "@attribute a real [0.0, 9.5]",
      "@attribute class {v, u}",
      "@inputs n, a",
      "@outputs class",
      "@data",
      "3, 1.5, u",
      "4, 2.5, v",
    ],
  ],
  ["indices from 0", "libsvm", ["+1 0:0.5 3:2", "-1 2:1"]],
] as const)("%s come back as they were", async (_, format, lines) => {
  expect((await reduced([...lines], "dedupe", format)).lines).toEqual(lines);
});

test("LIBSVM's first row shows where the indices start and end, and selected features keep theirs", async () => {
  const { lines } = await reduced(["1 0:1 2:5", "1 2:5.5 3:1", "2 0:1 2:1", "2 2:1.5 3:1"], "fisher keep=1", "libsvm");
  expect(lines.slice(0, 2)).toEqual(["1 0:0 2:5 3:0", "1 2:5.5"]);
});
