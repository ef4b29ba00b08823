import { useCallback, useRef, useState } from "react";
import type { Lattice } from "../../workers/api/regions.ts";
import type { Regions, SceneRequest } from "../../workers/scene.ts";
import type { SceneMode } from "../plot/layers.ts";
import type { Viewport } from "../plot/viewport.ts";
import { type Answer, useAnswer } from "../ui/use-answer.ts";

const SETTLE_MILLISECONDS = 120;
const MOST_CELLS = 200_000;

/** The decision regions of what is in view. Hand the second value to the plot, which calls it as it moves. */
export function useRegions(
  request: SceneRequest | null,
  when: SceneMode,
): [Answer<Regions>, (viewport: Viewport) => void] {
  const [grid, setGrid] = useState<Lattice | null>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const onViewport = useCallback(({ visible, width, height }: Viewport) => {
    const cell = Math.max(1, Math.sqrt((width * height) / MOST_CELLS));
    clearTimeout(timer.current);
    timer.current = setTimeout(
      () => setGrid({ bounds: visible, width: Math.ceil(width / cell), height: Math.ceil(height / cell) }),
      SETTLE_MILLISECONDS,
    );
  }, []);
  const answer = useAnswer("regions", request && grid && { ...request, grid, when });
  // While the view only moves, the last regions still hold. Those of other points do not.
  const subject = JSON.stringify([request, when]);
  const [answered, setAnswered] = useState(subject);
  if (!answer.pending && answered !== subject) setAnswered(subject);
  return [answered === subject ? answer : { ...answer, value: null }, onViewport];
}
