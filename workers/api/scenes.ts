import { sequence } from "../../lib/base/indices.ts";
import { drive } from "../../lib/base/work.ts";
import { featureTitle, type Weights } from "../../lib/data/dataset.ts";
import { pickRows } from "../../lib/data/matrix.ts";
import { traceLineage } from "../../lib/pipeline/lineage.ts";
import type { Control } from "../control.ts";
import { stateAt } from "../fitted.ts";
import { boundsOf, heightOf, widthOf } from "../plotting/bounds.ts";
import { colouringOf } from "../plotting/colouring.ts";
import { inSourceColumns } from "../plotting/source-columns.ts";
import { inSpaceOf, isExact, place, planeOf, pointsOf } from "../plotting/stage-plane.ts";
import type { Scene, SceneRequest } from "../scene.ts";
import { PAINT_BOUNDS } from "../source.ts";

/** True 2-D data keeps its shape unless one axis is this many times as long as the other. */
const MOST_EQUAL_ASPECT = 2.5;

export async function scene(request: SceneRequest, control: Control): Promise<Scene> {
  const state = await stateAt(request, control);
  const { data, stages, output } = state;
  const plane = await planeOf(request, state, control);
  const { legend, labelsOf } = colouringOf(data);
  const rows = pointsOf(plane.places, labelsOf(data));
  const hasPrototypes = output.sourceRows.includes(-1);
  const outputPlaces = hasPrototypes
    ? await drive(
        place(plane, request.shared ? inSourceColumns(state, sequence(output.rows)) : inSpaceOf(plane, output)),
        control,
      )
    : pickRows(plane.places, output.sourceRows);
  const left = pointsOf(outputPlaces, labelsOf(output));
  // Learnt prototypes may lie beyond all rows, but plots that share a plane must also share its bounds.
  const framed = hasPrototypes && !request.shared ? [rows, left] : [rows];
  const { kind, axes, notices } = plane.projection;
  const onCanvas = request.run.source.kind === "painted" && axes.join() === "x,y";
  const { bounds, core } = onCanvas ? { bounds: PAINT_BOUNDS, core: null } : boundsOf(...framed);
  const aspect = widthOf(bounds) / heightOf(bounds);
  return {
    bounds,
    core,
    axes,
    equalAspect: isExact(plane) && Math.max(aspect, 1 / aspect) <= MOST_EQUAL_ASPECT,
    projection: kind,
    notices: [
      ...(plane.space.records ? ["This is the learned space, in which each row goes to its nearest prototype."] : []),
      ...(plane.scaling.length > 0 ? ["The columns are scaled for this plot only."] : []),
      ...notices,
    ],
    legend,
    columns: plane.space.features.map(featureTitle),
    pair: plane.columns && axes,
    exact: isExact(plane),
    rows,
    into: traceLineage(data.rows, stages).into,
    output: left,
    sourceRows: output.sourceRows,
    sizes: output.weights && sizesOf(output.weights),
  };
}

/** Counts go by their root, so that a mark's area follows them. Null where all weigh the same. */
function sizesOf({ kind, values }: Weights): Float32Array | null {
  const lengths = kind === "size" ? values.map(Math.sqrt) : values;
  const least = lengths.reduce((a, b) => Math.min(a, b));
  const range = lengths.reduce((a, b) => Math.max(a, b)) - least;
  return range > 0 ? Float32Array.from(lengths, (length) => (length - least) / range) : null;
}
