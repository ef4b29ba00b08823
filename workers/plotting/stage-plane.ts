import { sequence } from "../../lib/base/indices.ts";
import { Random } from "../../lib/base/random.ts";
import { formatCount } from "../../lib/base/wording.ts";
import { drive, type Work, type WorkOptions } from "../../lib/base/work.ts";
import { columnVariances, countGaps } from "../../lib/data/column-statistics.ts";
import { type Dataset, featureTitle, numbersOf, recordsOf, subset } from "../../lib/data/dataset.ts";
import { columnOf, type Matrix, mapCells } from "../../lib/data/matrix.ts";
import { transformDataset } from "../../lib/methods/apply-transform.ts";
import { methods } from "../../lib/methods/catalog.ts";
import type { Transform } from "../../lib/methods/transform.ts";
import { transformRows } from "../../lib/pipeline/classify.ts";
import { fitProjection, type Projection, placeRows } from "../../lib/projection/projection.ts";
import type { StateAt } from "../fitted.ts";
import { imageOf } from "../image-shape.ts";
import { Memo } from "../memo.ts";
import type { Points, ProjectionKind, SceneRequest } from "../scene.ts";
import { unscaledStep } from "../unscaled-step.ts";

/** A plane through the columns as they are at some stage. */
export interface StagePlane {
  /** All the source's rows, in those columns. */
  space: Dataset;
  /** The learned space of the stage, where the plane is drawn before it. Otherwise empty. */
  beyond: Transform[];
  /** Applied before the projection, for the plot's sake alone. */
  scaling: Transform[];
  projection: Projection;
  /** The two columns that are the axes, if it is a view of columns. */
  columns: [number, number] | null;
  /** Where the rows of `space` are. */
  places: Matrix;
}

const MOST_FITTED_CELLS = 4e6;
const LEAST_FITTED_ROWS = 2000;
const planes = new Memo<StagePlane>(4);

/** Steps that only choose rows leave the plane as it was, so the plot holds still while they are tuned. */
export function planeOf(request: SceneRequest, { data, stages }: StateAt, options: WorkOptions): Promise<StagePlane> {
  const { run, projection: kind, pair, shared } = request;
  const all = shared ? [] : stages.flatMap((stage) => stage.transforms);
  const needed = countGaps(data) > 0 ? all : all.filter((transform) => transform.kind !== "fill");
  // A painting stays on its canvas.
  const beyond = run.source.kind === "painted" && needed.at(-1)?.kind === "learned-map" ? needed.slice(-1) : [];
  const transforms = needed.slice(0, needed.length - beyond.length);
  const mayScale =
    !shared &&
    !imageOf(data) &&
    transforms.every((transform) => ["fill", "cm-knn-fill", "select"].includes(transform.kind)) &&
    (run.steps.length === 0 || unscaledStep(run.steps, methods) === null);
  return planes.get([run.source, needed, mayScale, kind, pair, kind === "umap" && run.seed], async () => {
    const { signal } = options;
    const space = await drive(transformAll(numbersOf(data), transforms), { signal });
    const titles = space.features.map(featureTitle);
    const chosen = pair?.every((name) => titles.includes(name)) ? pair.map((name) => titles.indexOf(name)) : undefined;
    const choice = {
      kind: kind ?? (space.cols <= 2 ? "columns" : "pca"),
      columns: chosen as [number, number] | undefined,
    };
    const scaling = mayScale && choice.kind !== "columns" ? [evenScaling(space)] : [];
    const scaled = await drive(transformAll(rowsToFit(space, choice.kind), scaling), { signal });
    const projection = await fitProjection(scaled, choice, { ...options, seed: run.seed });
    if (scaled.rows < space.rows)
      projection.notices.push(`The axes are fitted on ${formatCount(scaled.rows)} random rows.`);
    const columns = projection.placement.rule === "columns" ? projection.placement.columns : null;
    const plane = { space, beyond, scaling, projection, columns };
    return { ...plane, places: await drive(place(plane, space), { signal }) };
  });
}

/** Linear axes need copies of the rows that they are fitted on, and a sample finds much the same ones. */
function rowsToFit(space: Dataset, kind: ProjectionKind): Dataset {
  const most = Math.max(LEAST_FITTED_ROWS, Math.floor(MOST_FITTED_CELLS / space.cols));
  if (kind === "columns" || kind === "umap" || space.rows <= most) return space;
  return subset(space, new Random(0, "plot").sample(sequence(space.rows), most));
}

/** A category stays 0 or 1: scaled, each rare one would throw its few rows far out. */
function evenScaling(space: Dataset): Transform {
  const variances = columnVariances(space);
  const spreads = space.features.map(({ category }, j) => (category === undefined ? Math.sqrt(variances[j]) : 1));
  return { kind: "scale", centres: spreads.map(() => 0), spreads };
}

/** Rows of the stage's output, in the columns of the plane's `space`. */
export function inSpaceOf({ beyond }: StagePlane, rows: Dataset): Dataset {
  return beyond.length > 0 ? recordsOf(rows) : rows;
}

function* transformAll(data: Dataset, transforms: readonly Transform[]): Work<Dataset> {
  let result = data;
  for (const transform of transforms) result = yield* transformDataset(transform, result);
  return result;
}

type Unplaced = Omit<StagePlane, "places">;

/** A view of columns has its axes in the user's own units. */
export function axisUnits({ space, columns }: Unplaced): { scale: number; offset: number }[] {
  return [0, 1].map((axis) => (columns && space.features[columns[axis]].units) ?? { scale: 1, offset: 0 });
}

export function* place(plane: Unplaced, rows: Matrix): Work<Matrix> {
  const units = axisUnits(plane);
  return mapCells(
    yield* placeRows(plane.projection, yield* transformRows(plane.scaling, rows)),
    (value, axis) => value * units[axis].scale + units[axis].offset,
  );
}

export function pointsOf(places: Matrix, labels: Int32Array): Points {
  return { x: columnOf(places, 0), y: columnOf(places, 1), labels };
}

/** Whether the plane is the whole space. */
export function isExact({ space, columns }: StagePlane): boolean {
  return columns !== null && new Set(columns).size === space.cols;
}
