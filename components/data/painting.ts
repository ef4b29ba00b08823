import type { PaintedPoint, PaintedSource } from "../../workers/source.ts";
import { newRecordId, updateRecord } from "../storage/records.ts";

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

/** Stores the change from `before` to `painting`, on top of whatever another tab has painted meanwhile. */
export function savePainting(painting: PaintedSource, before: PaintedPoint[]): Promise<void> {
  return updateRecord("set", painting.id, (latest) => {
    const points = joinChanges(
      before,
      painting.points,
      latest?.source.kind === "painted" ? latest.source.points : before,
    );
    const classes = new Set(points.map(([, , label]) => label)).size;
    return { source: { ...painting, points }, rows: points.length, features: 2, classes };
  });
}

/** `mine`, without the points that `theirs` erased from `base`, and with those that it added. */
export function joinChanges(base: PaintedPoint[], mine: PaintedPoint[], theirs: PaintedPoint[]): PaintedPoint[] {
  const [inBase, inMine, inTheirs] = [base, mine, theirs].map((points) => new Set(points.map(String)));
  return [
    ...mine.filter((point) => inTheirs.has(String(point)) || !inBase.has(String(point))),
    ...theirs.filter((point) => !inBase.has(String(point)) && !inMine.has(String(point))),
  ];
}
