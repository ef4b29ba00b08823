import { indicesWhere } from "../../lib/base/indices.ts";
import { countOf, formatCount } from "../../lib/base/wording.ts";
import { columnStatistics } from "../../lib/data/column-statistics.ts";
import { type Dataset, rowsByClass } from "../../lib/data/dataset.ts";
import { rowOf } from "../../lib/data/matrix.ts";
import { describeMethod } from "../../lib/methods/catalog.ts";
import { findMethod } from "../../lib/methods/registry.ts";
import { parsePipeline } from "../../lib/pipeline/text.ts";
import type { Control } from "../control.ts";
import { exampleOf } from "../examples.ts";
import { type StateAt, stateAt } from "../fitted.ts";
import type { Regions, Scene } from "../scene.ts";
import { regions } from "./regions.ts";
import { scene } from "./scenes.ts";
import { type ColumnSelection, selection } from "./selections.ts";

export interface BeforeAndAfter<Value> {
  before: Value;
  after: Value;
}

export type Illustration = { caption: string } & (
  | { kind: "points"; scene: Scene; regions: Regions | null; changed: Int32Array }
  | { kind: "columns"; selection: ColumnSelection }
  | { kind: "ranges"; ranges: BeforeAndAfter<{ min: number[]; max: number[] }> }
  /** The first row of each class. */
  | { kind: "series"; series: BeforeAndAfter<number[]>[] }
);

const GRID = { width: 200, height: 150 };
/** Some classifiers solve a small problem for every cell. */
const COARSE_GRID = { width: 96, height: 72 };

/** Runs a method on its example, and returns what there is to draw. */
export async function illustrate(id: string, control: Control): Promise<Illustration> {
  const method = describeMethod(findMethod(id));
  const { source, pipeline, picture } = exampleOf(method);
  const moment = { run: { source, steps: parsePipeline(pipeline).steps, seed: 0 } };
  const state = await stateAt(moment, control);
  const { data, output } = state;
  const caption = (effect = effectOf(state)): string => `${data.name.replace(/\.csv$/, "")}: ${effect}`;

  if (picture === "columns") return { kind: picture, caption: caption(), selection: await selection(moment, control) };
  if (picture === "ranges") {
    const ranges = { before: rangesOf(data), after: rangesOf(output) };
    return { kind: picture, caption: caption("the range of each column"), ranges };
  }
  if (picture === "series") {
    const series = rowsByClass(data).map(([row]) => ({
      before: [...rowOf(data, row)],
      after: [...rowOf(output, row)],
    }));
    return { kind: picture, caption: caption(), series };
  }
  const drawn = { ...(await scene(moment, control)), equalAspect: false };
  const changed = changedRows(state);
  const classifies = method.family === "classifier";
  const grid = { bounds: drawn.bounds, ...(classifies ? COARSE_GRID : GRID) };
  return {
    kind: "points",
    caption: caption(
      classifies
        ? "its decision regions"
        : changed.length > 0
          ? `${countOf(changed.length, "row")} changed`
          : undefined,
    ),
    changed,
    scene: drawn,
    regions: picture === "regions" ? await regions({ ...moment, grid, when: "after" }, control) : null,
  };
}

function rangesOf(data: Dataset): { min: number[]; max: number[] } {
  const { min, max } = columnStatistics(data);
  return { min: [...min], max: [...max] };
}

/** Of a step that leaves every row and column in its place: the rows whose values or label it changed. */
function changedRows({ data, output }: StateAt): Int32Array {
  if (output.rows !== data.rows || output.cols !== data.cols || output.sourceRows.includes(-1)) return new Int32Array();
  return indicesWhere(
    data.rows,
    (row) =>
      data.labels[row] !== output.labels[row] || rowOf(data, row).some((value, j) => value !== rowOf(output, row)[j]),
  );
}

function effectOf({ data, output }: StateAt): string {
  if (output.cols !== data.cols) return `${formatCount(data.cols)} → ${countOf(output.cols, "column")}`;

  return `${formatCount(data.rows)} → ${countOf(output.rows, output.sourceRows.includes(-1) ? "prototype" : "row")}`;
}
