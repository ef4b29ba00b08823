import { sequence } from "../base/indices.ts";
import type { Stage } from "./run-step.ts";

/** What became of each input row after some stages. */
export interface Lineage {
  /** The output row that it is or that stands for it, or -1 if it was removed. */
  into: Int32Array;
  /** The stage that removed it, or -1. */
  removedBy: Int32Array;
  /** The first stage that merged it into a made prototype, or -1. */
  mergedBy: Int32Array;
}

export function traceLineage(rowCount: number, stages: readonly Pick<Stage, "map">[]): Lineage {
  const into = sequence(rowCount);
  const removedBy = new Int32Array(rowCount).fill(-1);
  const mergedBy = new Int32Array(rowCount).fill(-1);
  stages.forEach(({ map }, stage) => {
    for (let row = 0; map && row < rowCount; row++) {
      if (into[row] < 0) continue;
      into[row] = map.into[into[row]];
      if (into[row] < 0) removedBy[row] = stage;
      else if (mergedBy[row] < 0 && map.from[into[row]] < 0) mergedBy[row] = stage;
    }
  });
  return { into, removedBy, mergedBy };
}
