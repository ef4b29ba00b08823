import { useMemo, useState } from "react";
import type { Scene } from "../../workers/scene.ts";
import { NO_ZOOM, type Zoom } from "../plot/viewport.ts";

/** A zoom that lasts while the plane stays the same. A new plane opens on the bulk of its rows. */
export function useZoom(scene: Scene | null): [Zoom, (zoom: Zoom) => void] {
  const plane = scene && `${scene.axes} ${scene.columns}`;
  const [chosen, setChosen] = useState<{ plane: string | null; zoom: Zoom } | null>(null);
  const opening = useMemo((): Zoom => {
    if (!scene?.core) return NO_ZOOM;
    const { bounds, core } = scene;
    const [width, height] = [bounds.right - bounds.left, bounds.top - bounds.bottom];
    return {
      scale: Math.min(width / (core.right - core.left), height / (core.top - core.bottom)),
      centreX: ((core.left + core.right) / 2 - bounds.left) / width,
      centreY: ((core.bottom + core.top) / 2 - bounds.bottom) / height,
    };
  }, [scene]);
  return [chosen?.plane === plane ? chosen.zoom : opening, (zoom) => setChosen({ plane, zoom })];
}
