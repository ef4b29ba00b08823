import type { PaintedPoint, PaintedSource } from "../../workers/source.ts";
import { newRecordId } from "../storage/records.ts";

const STARTING_POINTS = 40;

/** Two small clouds, so that there is a result from the start. */
export function newPainting(): PaintedSource {
  const cloud = (x: number, y: number, label: number): PaintedPoint[] =>
    Array.from({ length: STARTING_POINTS }, () => spray(x, y, 0.14, label));
  return {
    kind: "painted",
    id: newRecordId(),
    name: "Painting",
    points: [...cloud(0.62, 0.6, 0), ...cloud(0.98, 0.4, 1)],
  };
}

/** A point at a random place in a disc, more likely near its middle. */
export function spray(x: number, y: number, radius: number, label: number): PaintedPoint {
  const angle = 2 * Math.PI * Math.random();
  const distance = radius * Math.random() ** 0.7;
  const rounded = (value: number): number => Number(value.toFixed(4));
  return [rounded(x + distance * Math.cos(angle)), rounded(y + distance * Math.sin(angle)), label];
}
