import { drive, type Work, type WorkOptions } from "../../lib/base/work.ts";
import { countGaps } from "../../lib/data/column-statistics.ts";
import { type Dataset, featureTitle, numbersOf } from "../../lib/data/dataset.ts";
import { columnOf, type Matrix, mapCells } from "../../lib/data/matrix.ts";
import { type Transform, transformDataset } from "../../lib/methods/transform.ts";
import { fitProjection, type Projection, placeRows } from "../../lib/projection/projection.ts";
import type { StateAt } from "../fitted.ts";
import { Memo } from "../memo.ts";
import type { Points, SceneRequest } from "../scene.ts";

/** A plane through the columns as they are at some stage. */
export interface StagePlane {
  /** All the source's rows, in those columns. */
  space: Dataset;
  projection: Projection;
  /** The two columns that are the axes, if it is a view of columns. */
  columns: [number, number] | null;
  /** Where the rows of `space` are. */
  places: Matrix;
}

const planes = new Memo<StagePlane>(4);

/** Steps that only choose rows leave the plane as it was, so the plot holds still while they are tuned. */
export function planeOf(request: SceneRequest, { data, stages }: StateAt, options: WorkOptions): Promise<StagePlane> {
  const { run, projection: kind, pair, shared } = request;
  const all = shared ? [] : stages.flatMap((stage) => stage.transforms);
  const transforms = countGaps(data) > 0 ? all : all.filter((transform) => transform.kind !== "fill");
  return planes.get([run.source, transforms, kind, pair, kind === "umap" && run.seed], async () => {
    const space = await drive(transformAll(numbersOf(data), transforms), { signal: options.signal });
    const titles = space.features.map(featureTitle);
    const chosen = pair?.every((name) => titles.includes(name)) ? pair.map((name) => titles.indexOf(name)) : undefined;
    const choice = {
      kind: kind ?? (space.cols <= 2 ? "columns" : "pca"),
      columns: chosen as [number, number] | undefined,
    };
    const projection = await fitProjection(space, choice, { ...options, seed: run.seed });
    const columns = projection.placement.rule === "columns" ? projection.placement.columns : null;
    const plane = { space, projection, columns };
    return { ...plane, places: await drive(place(plane, space), { signal: options.signal }) };
  });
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
    yield* placeRows(plane.projection, rows),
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
