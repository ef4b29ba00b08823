import { countKeys, indicesWhere, sequence } from "../../lib/base/indices.ts";
import type { Points, Scene } from "../../workers/scene.ts";

/** Solid for a row that is there, hollow for one removed, faint for one in the background, ringed for a prototype. */
export type Mark = "solid" | "hollow" | "faint" | "ringed";

export interface Layer {
  points: Points;
  /** Which of the points to draw; all by default. */
  only?: Int32Array;
  mark: Mark;
  /** In CSS pixels. */
  radius: number;
  /** From 0 to 1 for each point; the largest is drawn at twice the radius. */
  sizes?: Float32Array | null;
  /** Multiplies the opacity. */
  strength?: number;
}

export type SceneMode = "before" | "after" | "both";

export function pointCount({ only, points }: Layer): number {
  return (only ?? points.x).length;
}

/** Smaller as the points get more, so that they cover about the same share of the plot. */
export function radiusFor(count: number): number {
  return Math.min(4, Math.max(1, 15 / Math.max(1, count) ** 0.22));
}

/** From the bottom up. `scale` shrinks the marks for a small plot. */
export function layersOf(scene: Scene, mode: SceneMode, scale = 1): Layer[] {
  const counts = countKeys(scene.rows.labels, scene.legend.names.length);
  return layersByFate(scene, mode, scale).map((layer) => withRareOnTop(layer, counts));
}

/** Classes of about the same size stay mixed, or the last of them would hide the others. */
export function withRareOnTop(layer: Layer, counts: Int32Array): Layer {
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  const { labels } = layer.points;
  const isRare = (point: number): boolean => counts[labels[point]] < most / 2;
  const drawn = layer.only ?? sequence(labels.length);
  const rare = drawn.filter(isRare).sort((a, b) => counts[labels[b]] - counts[labels[a]] || a - b);
  const only = new Int32Array(drawn.length);
  only.set(drawn.filter((point) => !isRare(point)));
  only.set(rare, drawn.length - rare.length);
  return { ...layer, only };
}

function layersByFate(scene: Scene, mode: SceneMode, scale: number): Layer[] {
  const { rows, into, output, sourceRows, sizes } = scene;
  const radius = scale * radiusFor(into.length);
  if (mode === "before") return [{ points: rows, mark: "solid", radius }];
  // Without sizes of their own, a few rows left of many are drawn a little larger.
  const outputRadius = scale * radiusFor(sourceRows.length) * (!sizes && sourceRows.length < into.length / 5 ? 1.2 : 1);
  const after: Layer[] = [
    {
      points: output,
      only: indicesWhere(sourceRows.length, (at) => sourceRows[at] >= 0),
      mark: "solid",
      radius: outputRadius,
      sizes,
    },
    {
      points: output,
      only: indicesWhere(sourceRows.length, (at) => sourceRows[at] < 0),
      mark: "ringed",
      radius: outputRadius,
      sizes,
    },
  ];
  if (mode === "after") return after;
  const merged = indicesWhere(into.length, (row) => into[row] >= 0 && sourceRows[into[row]] !== row);
  const removed = indicesWhere(into.length, (row) => into[row] < 0);
  // A few removed rows should stand out; where they are most, the kept ones should.
  const strength = removed.length > into.length / 3 ? 0.4 : 1;
  return [
    { points: rows, only: merged, mark: "faint", radius },
    { points: rows, only: removed, mark: "hollow", radius, strength },
    ...after,
  ];
}
