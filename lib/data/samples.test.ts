import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readDataset } from "../formats/read-dataset.ts";
import { writeDataset } from "../formats/write/write-dataset.ts";
import { validate } from "../testing/reference.ts";
import { featureNames } from "./dataset.ts";
import { GENERATORS, generate } from "./generators.ts";
import { SAMPLES } from "./samples.ts";

test.each(SAMPLES)("$id is as the index says", async (sample) => {
  const data =
    "file" in sample
      ? await readDataset(readFileSync(new URL(`../../public/${sample.file}`, import.meta.url)), sample.options)
      : generate(sample.generator, { rows: sample.rows });
  expect([data.rows, featureNames(data).length, data.classes.length]).toEqual([
    sample.rows,
    sample.features,
    sample.classes,
  ]);
});

describe.each(Object.keys(GENERATORS) as (keyof typeof GENERATORS)[])("the generator %s", (id) => {
  test("follows its seed, and reads back from a file unchanged", async () => {
    const data = generate(id, { rows: 60, seed: 3 });
    const read = await readDataset(await writeDataset(generate(id, { rows: 60, seed: 3 })));
    expect([read.values, read.labels, read.classes]).toEqual([data.values, data.labels, data.classes]);
    expect(read.table.columns[1].values).toEqual(data.table.columns[1].values);
    expect(generate(id, { rows: 60, seed: 4 }).values).not.toEqual(data.values);
  });

  test("gets harder with overlap", async () => {
    const accuracy = async (overlap: number) =>
      (await validate(generate(id, { rows: 450, noise: 0, overlap }), "knn", 3)).accuracy ?? 0;
    const clean = await accuracy(0);
    expect(clean).toBeGreaterThan(80);
    expect(await accuracy(1)).toBeLessThan(clean - 10);
  });
});

test("noise changes that share of the labels and no point", () => {
  const [clean, noisy] = [0, 0.2].map((noise) => generate("blobs", { rows: 4000, noise }));
  expect(noisy.values).toEqual(clean.values);
  expect(noisy.labels.filter((label, row) => label !== clean.labels[row]).length / 4000).toBeCloseTo(0.2, 1);
});

test("bad options are named", () => {
  expect(() => generate("moons", { rows: 0 })).toThrow("rows must be a whole number from 1");
  expect(() => generate("moons", { noise: 2 })).toThrow("noise must be a number from 0 to 1, not 2.");
});
