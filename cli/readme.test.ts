import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installedCopy } from "./testing/installed.ts";

const readme = readFileSync("README.md", "utf8");
const blocksOf = (language) =>
  Array.from(readme.matchAll(new RegExp(`\`\`\`${language}\\n([^\`]*)\`\`\``, "g")), ([, code]) => code);

function checkout(files = {}) {
  const folder = installedCopy(files);
  cpSync("public/samples", join(folder.path, "public/samples"), { recursive: true });
  return folder;
}

test("the README's commands run, and write what they say", async () => {
  const folder = checkout();
  const commands = blocksOf("sh").flatMap((code) => code.match(/(?<=^npx pith ).*/gm) ?? []);
  expect(commands.length).toBeGreaterThan(0);
  let printed = "";
  for (const command of commands) {
    const { code, stdout, stderr } = await folder.run(command.replaceAll('"', "'"));
    expect(code, stderr).toBe(0);
    printed += stdout;
  }
  expect(folder.read("small.csv").trim().split("\n")).toHaveLength(1 + 250);
  const scores = readme.match(/^\|.*/gm).flatMap((line) => line.match(/\d\d\.\d\d/g) ?? []);
  expect(scores).toHaveLength(10);
  expect(scores.filter((score) => !printed.includes(score))).toEqual([]);
}, 120_000);

test("the README's program prints what its comments say", () => {
  const [program] = blocksOf("js");
  const folder = checkout({ "example.mjs": program });
  const printed = execFileSync(process.execPath, ["example.mjs"], {
    cwd: folder.path,
    encoding: "utf8",
    env: { NO_COLOR: "1" },
  });
  expect(printed.trim().split("\n")).toEqual(program.match(/(?<=console\.log.*\/\/ ).*/g));
});
