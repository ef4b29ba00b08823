import type { Layer } from "./layers.ts";
import type { Viewport } from "./viewport.ts";

export interface Hit {
  layer: Layer;
  /** An index into the layer's points. */
  point: number;
}

const REACH_PIXELS = 12;

/** The point nearest to a pixel. One that lies under the pixel wins over those of the layers beneath it. */
export function hitTest(layers: readonly Layer[], viewport: Viewport, x: number, y: number): Hit | null {
  let hit: Hit | null = null;
  let least = REACH_PIXELS ** 2;
  for (const layer of layers.toReversed()) {
    const { points, only, radius } = layer;
    for (let at = 0, count = only?.length ?? points.x.length; at < count; at++) {
      const point = only ? only[at] : at;
      const distance = (viewport.pixelX(points.x[point]) - x) ** 2 + (viewport.pixelY(points.y[point]) - y) ** 2;
      if (!(distance < least)) continue;
      least = distance;
      hit = { layer, point };
    }
    if (least <= (radius + 1) ** 2) break;
  }
  return hit;
}
