import type { Dataset } from "../../lib/data/dataset.ts";
import { columnOf } from "../../lib/data/matrix.ts";
import type { Legend } from "../scene.ts";

interface Colouring {
  legend: Legend;
  /** The legend's entry for each row of the data, or of any set made from it. */
  labelsOf(rows: Dataset): Int32Array;
}

const BANDS = 5;

/** By class or, without classes, by fifths of the first target. */
export function colouringOf({ classes, targets }: Dataset): Colouring {
  const sorted = classes.length === 0 && targets ? columnOf(targets, 0).filter(Number.isFinite).sort() : [];
  if (!targets || sorted.length === 0)
    return { legend: { palette: "classes", names: classes }, labelsOf: ({ labels }) => labels };
  const starts = [
    ...new Set(Array.from({ length: BANDS }, (_, band) => sorted[Math.floor((band * sorted.length) / BANDS)])),
  ];
  return {
    legend: { palette: "ramp", names: starts.map((start) => `${targets.names[0]} ≥ ${Number(start.toPrecision(6))}`) },
    labelsOf: (rows) =>
      Int32Array.from(columnOf(rows.targets ?? targets, 0), (value) => starts.findLastIndex((start) => value >= start)),
  };
}
