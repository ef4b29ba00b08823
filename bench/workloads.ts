import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { sequence } from "../lib/base/indices.ts";
import { Random } from "../lib/base/random.ts";
import type { Dataset, ImageShape } from "../lib/data/dataset.ts";
import { fromArrays } from "../lib/data/from-arrays.ts";
import { generate } from "../lib/data/generators.ts";
import { mapCells, zeros } from "../lib/data/matrix.ts";
import { readDataset } from "../lib/formats/read-dataset.ts";

export type Workload =
  { file: string; image?: ImageShape } | { shape: "checkerboard" | "gaussians" | "fashion"; rows: number };

export async function loadWorkload(workload: Workload): Promise<Dataset & { folds?: Int32Array | null }> {
  if ("file" in workload) return { ...(await readDataset(readFileSync(workload.file))), image: workload.image ?? null };
  if (workload.shape === "fashion") return fashion(workload.rows);
  return workload.shape === "gaussians" ? gaussians(workload.rows) : generate("checkerboard", { rows: workload.rows });
}

/** The first training images of Fashion-MNIST, from Debian's `dataset-fashion-mnist`. */
function fashion(rows: number): Dataset {
  const bytesOf = (name: string, header: number): Uint8Array =>
    gunzipSync(readFileSync(`/usr/share/datasets/fashion-mnist/train-${name}-ubyte.gz`)).subarray(header);
  const pixels = bytesOf("images-idx3", 16);
  const images = Array.from({ length: rows }, (_, row) => pixels.subarray(784 * row, 784 * (row + 1)));
  return fromArrays(images, [...bytesOf("labels-idx1", 8).subarray(0, rows)]);
}

/** 20 unit Gaussians with centres uniform in [0, 20]^8, dealt to 4 classes. */
function gaussians(rows: number): Dataset {
  const random = new Random(0, "gaussians");
  const centres = mapCells(zeros(20, 8), () => 20 * random.uniform());
  const clouds = new Int32Array(rows).map(() => random.below(centres.rows));
  const points = zeros(rows, centres.cols);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let j = 0; j < points.cols; j++)
      points.values[at++] = centres.values[clouds[row] * points.cols + j] + random.normal();
  }
  return {
    ...points,
    features: Array.from({ length: points.cols }, (_, column) => ({ name: `x${column + 1}`, column, units: null })),
    classes: ["a", "b", "c", "d"],
    labels: clouds.map((cloud) => cloud % 4),
    targets: null,
    weights: null,
    sourceRows: sequence(rows),
    image: null,
  };
}
