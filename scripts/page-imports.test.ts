// Biome holds the layers and forbids circles, but sees one import at a time. This follows them to the end.
import { readdirSync } from "node:fs";
import { build } from "esbuild";
import { expect, test } from "vitest";

/** Every method, and every reader and kernel with it, belongs in the workers: the page asks for what it needs. */
const FOR_WORKERS = /^lib\/(methods\/registry\.ts|kernels\/generated\/|formats\/read-dataset\.ts)/;

/** For each such file that `entries` load, a chain of imports that leads there. Imports of types do not count. */
async function chainsFrom(entries: string[]): Promise<string[]> {
  const { metafile } = await build({
    entryPoints: entries,
    bundle: true,
    splitting: true,
    format: "esm",
    packages: "external",
    external: ["*.css"],
    outdir: "unused",
    write: false,
    metafile: true,
  });
  const chains = new Map(entries.map((file) => [file, file]));
  for (const [file, chain] of chains) {
    if (FOR_WORKERS.test(file)) continue;
    for (const { path, external } of metafile.inputs[file].imports) {
      if (!external && !chains.has(path)) chains.set(path, `${chain} -> ${path}`);
    }
  }
  return [...chains].flatMap(([file, chain]) => (FOR_WORKERS.test(file) ? chain : []));
}

test("no component loads the registry, the readers or the kernels", async () => {
  const files = readdirSync("components", { recursive: true, encoding: "utf8" });
  const sources = files.filter((file) => /(?<!\.test)\.tsx?$/.test(file));
  expect(await chainsFrom(sources.map((file) => `components/${file.replaceAll("\\", "/")}`))).toEqual([]);
});

test("an indirect import is found", async () => {
  expect(await chainsFrom(["lib/jobs/forecast.ts"])).toContainEqual(expect.stringMatching(/ -> .+ -> .+registry\.ts$/));
});
