import { mean } from "../../lib/base/summaries.ts";
import { drive, type Work } from "../../lib/base/work.ts";
import type { Dataset } from "../../lib/data/dataset.ts";
import { type Matrix, mapCells, pickColumns, zeros } from "../../lib/data/matrix.ts";
import type { Transform } from "../../lib/methods/transform.ts";
import { type Model, trainClassifier, transformRows } from "../../lib/pipeline/classify.ts";
import { resolveStep, ruleOf } from "../../lib/pipeline/resolve.ts";
import { admit } from "../../lib/pipeline/run-step.ts";
import type { Control } from "../control.ts";
import { stateAt } from "../fitted.ts";
import { heightOf, widthOf } from "../plotting/bounds.ts";
import { axisUnits, inSpaceOf, isExact, place, planeOf, type StagePlane } from "../plotting/stage-plane.ts";
import type { Bounds, Regions, SceneRequest } from "../scene.ts";

export interface Lattice {
  bounds: Bounds;
  width: number;
  height: number;
}

interface RegionsRequest extends Omit<SceneRequest, "shared"> {
  grid: Lattice;
  /** With "both", the regions are those after, and the cells that changed are marked. */
  when: "before" | "after" | "both";
}

const NEAREST = resolveStep({ method: "knn" }, 0);

const PLANE_FEATURES = ["across", "up"].map((name) => ({ name, column: null, units: null }));

/** The model's own decisions where the plane is the whole space; otherwise those that it learns within the plane. */
export async function regions(request: RegionsRequest, control: Control): Promise<Regions> {
  const { grid, when, run } = request;
  const state = await stateAt(request, control);
  const plane = await planeOf(request, state, control);
  const exact = isExact(plane);
  const { fit, stages, output } = state;
  const own = stages.length === fit?.stages.length ? fit.model?.classifier : undefined;
  // Other rules lean on the weights or the space that the reduced set came with.
  const portable = own && ["k-nearest", "model"].includes(ruleOf(own) ?? "") ? own : NEAREST;
  const cells = exact ? inStageUnits(cellCentres(grid), plane) : cellCentres(grid);

  function* decide(rows: Dataset, classifier: Model["classifier"], transforms: Transform[] = []): Work<Int32Array> {
    const { data } = yield* admit(NEAREST, rows, false);
    const prototypes = exact
      ? data
      : { ...data, ...(yield* place(plane, data)), features: PLANE_FEATURES, weights: null, records: undefined };
    const predictor = yield* trainClassifier({ seed: run.seed, transforms: [], prototypes, classifier });
    return (yield* predictor.predict(yield* transformRows(transforms, cells))).labels as Int32Array;
  }

  const rule = exact && own && when !== "before" ? own : portable;
  const before = (): Promise<Int32Array> => drive(decide(plane.space, portable), control);
  const after = exact ? decide(output, rule, plane.beyond) : decide(inSpaceOf(plane, output), rule);
  const labels = when === "before" ? await before() : await drive(after, control);
  const changed =
    when === "both" && exact ? Uint8Array.from(await before(), (label, cell) => Number(label !== labels[cell])) : null;
  return { ...grid, model: rule.method, labels, changed, changedShare: changed && mean(changed) };
}

function cellCentres({ bounds, width, height }: Lattice): Matrix {
  const centres = zeros(width * height, 2);
  for (let cell = 0; cell < centres.rows; cell++) {
    centres.values[2 * cell] = bounds.left + (widthOf(bounds) * ((cell % width) + 0.5)) / width;
    centres.values[2 * cell + 1] = bounds.top - (heightOf(bounds) * (Math.floor(cell / width) + 0.5)) / height;
  }
  return centres;
}

function inStageUnits(places: Matrix, plane: StagePlane): Matrix {
  const units = axisUnits(plane);
  const scaled = mapCells(places, (value, axis) =>
    units[axis].scale === 0 ? 0 : (value - units[axis].offset) / units[axis].scale,
  );
  return pickColumns(
    scaled,
    plane.space.features.map((_, column) => plane.columns?.indexOf(column) ?? column),
  );
}
