import { existsSync, readFileSync } from "node:fs";
import { constants, gunzipSync } from "node:zlib";
import { sequence } from "../lib/base/indices.ts";
import { Random } from "../lib/base/random.ts";
import { sharableNumbers } from "../lib/base/shared-memory.ts";
import { type Dataset, type ImageShape, subset } from "../lib/data/dataset.ts";
import { generate } from "../lib/data/generators.ts";
import { type Matrix, mapCells, zeros } from "../lib/data/matrix.ts";
import { readDataset } from "../lib/formats/read-dataset.ts";

export type Workload =
  | { file: string; image?: ImageShape; rows?: number }
  | { shape: "checkerboard" | "gaussians" | "overlapping" | "fashion" | "noise"; rows: number };

const FASHION = "/usr/share/datasets/fashion-mnist";
const PIXELS = 784;

export async function loadWorkload(workload: Workload): Promise<Dataset & { folds?: Int32Array | null }> {
  if ("file" in workload) {
    const data = { ...(await readDataset(readFileSync(workload.file))), image: workload.image ?? null };
    const { rows = data.rows } = workload;
    return rows < data.rows ? subset(data, new Random(0).sample(sequence(data.rows), rows).sort()) : data;
  }
  if (workload.shape === "overlapping") return gaussians(workload.rows, 20, 2);
  if (workload.shape === "noise") return noise(workload.rows);
  if (workload.shape === "fashion") return fashion(workload.rows);
  return workload.shape === "gaussians" ? gaussians(workload.rows) : generate("checkerboard", { rows: workload.rows });
}

/** The first training images of Fashion-MNIST, from Debian's `dataset-fashion-mnist`. */
function fashion(rows: number): Dataset {
  const pixels = fashionBytes("images-idx3", 16, rows * PIXELS);
  const values = sharableNumbers(pixels.length);
  values.set(pixels);
  const data = labelled({ rows, cols: PIXELS, values }, Int32Array.from(fashionBytes("labels-idx1", 8, rows)), 10);
  return { ...data, image: { height: 28, width: 28, order: "row" } };
}

function fashionBytes(name: string, header: number, count: number): Uint8Array {
  const path = `${FASHION}/train-${name}-ubyte.gz`;
  if (!existsSync(path)) throw new Error("Fashion-MNIST is missing: apt-get install dataset-fashion-mnist");
  const start = readFileSync(path).subarray(0, count + 10_000);
  return gunzipSync(start, { finishFlush: constants.Z_SYNC_FLUSH }).subarray(header, header + count);
}

/** Normal values in 256 columns, which nothing prunes. */
function noise(rows: number): Dataset {
  const random = new Random(0, "noise");
  const labels = new Int32Array(rows).map(() => Number(random.below(20) === 0));
  return labelled(
    mapCells(zeros(rows, 256), () => random.normal()),
    labels,
    2,
  );
}

/** 20 unit Gaussians with centres uniform in a cube, dealt to 4 classes. */
function gaussians(rows: number, cols = 8, side = 20): Dataset {
  const random = new Random(0, "gaussians");
  const centres = mapCells(zeros(20, cols), () => side * random.uniform());
  const clouds = new Int32Array(rows).map(() => random.below(centres.rows));
  const points = { rows, cols: centres.cols, values: sharableNumbers(rows * centres.cols) };
  for (let row = 0, at = 0; row < rows; row++) {
    for (let j = 0; j < points.cols; j++)
      points.values[at++] = centres.values[clouds[row] * points.cols + j] + random.normal();
  }
  return labelled(
    points,
    clouds.map((cloud) => cloud % 4),
    4,
  );
}

function labelled(points: Matrix, labels: Int32Array, classes: number): Dataset {
  return {
    ...points,
    features: Array.from({ length: points.cols }, (_, column) => ({ name: `x${column + 1}`, column, units: null })),
    classes: Array.from({ length: classes }, (_, label) => String(label)),
    labels,
    targets: null,
    weights: null,
    sourceRows: sequence(points.rows),
    image: null,
  };
}
