import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { commandOf } from "./reproduce.ts";

test("a shell passes on every name as it is, with a flag for each changed guess", () => {
  const name = "it's $(echo no) `echo no`.csv";
  const options = {
    delimiter: "\t",
    header: false,
    label: null,
    ignore: ["a,b", "c"],
    missing: [],
    types: { nominal: ["zip"] },
  };
  const run = {
    source: { kind: "files", name, options },
    steps: [{ method: "rhc" }],
    seed: 2,
    validation: { folds: 3, repeats: 1, test: null },
  };
  const script = `pith() { [ "$1" = reduce ] || printf '%s\\n' "$@"; }\n${commandOf({ run, summary: {} })}`;
  expect(execFileSync("sh", ["-c", script]).toString().split("\n").join("|")).toBe(
    `compare|${name}|-p|rhc|--seed|2|--delimiter|tab|--ignore|"a,b",c|--missing||--nominal|zip|--no-header|--no-label|--folds|3|`,
  );
});
