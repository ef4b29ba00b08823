import { UsageError } from "../base/errors.ts";
import { sequence } from "../base/indices.ts";
import { cos, sin } from "../base/portable-math.ts";
import { Random } from "../base/random.ts";
import { didYouMean } from "../base/suggest.ts";
import { formatCount } from "../base/wording.ts";
import type { LoadedDataset } from "./loaded-dataset.ts";
import { columnOf, type Matrix, rowOf, zeros } from "./matrix.ts";
import type { Column } from "./table.ts";

export type GeneratorId = "moons" | "spirals" | "checkerboard" | "blobs" | "cbf";

export interface GeneratorOptions {
  rows?: number;
  /** The chance that a row gets a wrong label, from 0 to 1. */
  noise?: number;
  /** How far rows stray from their class's shape, from 0 (not at all) to 1 (the classes run into each other). */
  overlap?: number;
  seed?: number;
}

interface Shape {
  columns: readonly string[];
  classes: readonly string[];
  defaults: { noise: number; overlap: number };
  /** The deviation of the scatter added to every value at overlap 1. */
  scatter: number;
  /** Puts a clean point into `point` and returns its class: `turn`, unless the place decides it. */
  draw(point: Float64Array, turn: number, random: Random): number;
}

const MOST_CELLS = 128e6;
const SERIES_LENGTH = 128;
const PLANE = { columns: ["x", "y"], classes: ["A", "B"] };

export const GENERATORS: Readonly<Record<GeneratorId, Shape>> = {
  moons: {
    ...PLANE,
    defaults: { noise: 0, overlap: 0.35 },
    scatter: 0.5,
    draw(point, turn, random) {
      const angle = Math.PI * random.uniform();
      point[0] = turn === 0 ? cos(angle) : 1 - cos(angle);
      point[1] = turn === 0 ? sin(angle) : 0.5 - sin(angle);
      return turn;
    },
  },
  spirals: {
    ...PLANE,
    defaults: { noise: 0, overlap: 0.25 },
    scatter: 0.16,
    draw(point, turn, random) {
      // The root spreads the points evenly along the arm.
      const radius = Math.sqrt(0.005 + 0.995 * random.uniform());
      const angle = Math.PI * (4 * radius + turn);
      point[0] = radius * cos(angle);
      point[1] = radius * sin(angle);
      return turn;
    },
  },
  checkerboard: {
    ...PLANE,
    defaults: { noise: 0, overlap: 0 },
    scatter: 0.08,
    draw(point, _turn, random) {
      point[0] = random.uniform();
      point[1] = random.uniform();
      return (Math.floor(4 * point[0]) + Math.floor(4 * point[1])) % 2;
    },
  },
  blobs: {
    ...PLANE,
    classes: ["A", "B", "C"],
    defaults: { noise: 0.08, overlap: 0.4 },
    scatter: 0.8,
    draw(point, turn, random) {
      const angle = Math.PI * (0.5 + (2 * turn) / 3);
      point[0] = cos(angle) + 0.25 * random.normal();
      point[1] = sin(angle) + 0.25 * random.normal();
      return turn;
    },
  },
  cbf: {
    columns: Array.from({ length: SERIES_LENGTH }, (_, time) => `t${time + 1}`),
    classes: ["bell", "cylinder", "funnel"],
    defaults: { noise: 0, overlap: 0.25 },
    scatter: 4,
    draw(point, turn, random) {
      const start = 16 + random.below(17);
      const length = 32 + random.below(65);
      const height = 6 + random.normal();
      for (let step = 0; step <= length; step++) {
        const rising = step / length;
        point[start - 1 + step] = height * (turn === 0 ? rising : turn === 1 ? 1 : 1 - rising);
      }
      return turn;
    },
  },
};

/** A seeded synthetic data set. Moving `noise` or `overlap` alone leaves the underlying points where they are. */
export function generate(id: GeneratorId, options: GeneratorOptions = {}): LoadedDataset {
  if (!Object.hasOwn(GENERATORS, id)) {
    throw new UsageError(`There is no generator ${JSON.stringify(id)}.${didYouMean(id, Object.keys(GENERATORS))}`);
  }
  const shape = GENERATORS[id];
  const { rows = 1000, noise = shape.defaults.noise, overlap = shape.defaults.overlap, seed = 0 } = options;
  checkOptions(shape, { rows, noise, overlap, seed });
  const [places, strays, flips] = ["places", "strays", "flips"].map((stream) => new Random(seed, `${id} ${stream}`));
  const classCount = shape.classes.length;
  const points = zeros(rows, shape.columns.length);
  const labels = new Int32Array(rows);
  const point = new Float64Array(points.cols);
  for (let row = 0, at = 0; row < rows; row++) {
    const label = shape.draw(point.fill(0), row % classCount, places);
    const wrong = (label + 1 + flips.below(classCount - 1)) % classCount;
    labels[row] = flips.uniform() < noise ? wrong : label;
    for (let j = 0; j < point.length; j++) {
      const value = overlap > 0 ? point[j] + overlap * shape.scatter * strays.normal() : point[j];
      // Rounded so that a written file is short; adding 0 turns -0 into 0, as writing it would.
      points.values[at++] = Math.round(value * 1e7) / 1e7 + 0;
    }
  }
  return datasetOf(id, shape, points, labels);
}

function checkOptions({ columns }: Shape, { rows, noise, overlap }: Required<GeneratorOptions>): void {
  const most = Math.floor(MOST_CELLS / columns.length);
  if (!Number.isInteger(rows) || rows < 1 || rows > most) {
    throw new UsageError(`rows must be a whole number from 1 to ${formatCount(most)}, not ${rows}.`);
  }
  for (const [name, value] of Object.entries({ noise, overlap })) {
    if (!(value >= 0 && value <= 1)) throw new UsageError(`${name} must be a number from 0 to 1, not ${value}.`);
  }
}

function datasetOf(name: string, { columns, classes }: Shape, points: Matrix, labels: Int32Array): LoadedDataset {
  const tableColumns = columns.map((column, j): Column => {
    let values: Float64Array | undefined;
    return {
      name: column,
      type: "numeric",
      categories: [],
      // Copied out only if someone asks: running a pipeline never does.
      get values(): Float64Array {
        values ??= columnOf(points, j);
        return values;
      },
    };
  });
  tableColumns.push({ name: "class", type: "nominal", values: new Float64Array(labels), categories: classes });
  const cells = (row: number): string[] => [...Array.from(rowOf(points, row), String), classes[labels[row]]];
  return {
    ...points,
    features: columns.map((column, j) => ({ name: column, column: j, units: { scale: 1, offset: 0 } })),
    classes,
    labels,
    targets: null,
    weights: null,
    sourceRows: sequence(points.rows),
    image: null,
    name,
    table: { rows: points.rows, columns: tableColumns, cells },
    roles: [...columns.map(() => "feature" as const), "label"],
    folds: null,
    notices: [],
    noticed: [],
  };
}
