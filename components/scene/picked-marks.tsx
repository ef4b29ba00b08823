import type { ReactNode } from "react";
import { indicesWhere } from "../../lib/base/indices.ts";
import type { Story } from "../../workers/api/stories.ts";
import type { Scene } from "../../workers/scene.ts";
import type { RowRef } from "../../workers/source.ts";
import { type Layer, radiusFor } from "../plot/layers.ts";
import type { Viewport } from "../plot/viewport.ts";

/** A picked prototype with its rows lit up, and all else in the background. */
export function layersOfPrototype({ rows, into, output }: Scene, prototype: number): Layer[] {
  const radius = radiusFor(into.length);
  const members = indicesWhere(into.length, (row) => into[row] === prototype);
  return [
    { points: rows, mark: "faint", radius },
    { points: output, mark: "hollow", radius: radiusFor(output.x.length) },
    { points: rows, only: members, mark: "solid", radius: Math.max(radius, 0.8 * radiusFor(members.length)) },
    { points: output, only: Int32Array.of(prototype), mark: "ringed", radius: 6.5 },
  ];
}

/** Rings the picked point, and joins it to the rows that removed it or the prototype that stands for it. */
export function PickedMarks({ scene, story, viewport }: { scene: Scene; story: Story; viewport: Viewport }): ReactNode {
  const pixelsOf = ({ of, row }: RowRef): [number, number] => {
    const { x, y } = of === "source" ? scene.rows : scene.output;
    return [viewport.pixelX(x[row]), viewport.pixelY(y[row])];
  };
  const [x, y] = pixelsOf(story.subject);
  const others: RowRef[] = story.subject.of === "source" ? story.related.map(({ row }) => ({ of: "source", row })) : [];
  if (story.prototype !== null) others.push({ of: "output", row: story.prototype });
  // The scene and the story arrive apart, so for a moment one may name a point that the other lacks.
  if (Number.isNaN(x)) return null;
  return (
    <>
      {others.map((other) => {
        const [toX, toY] = pixelsOf(other);
        return Number.isNaN(toX) ? null : (
          <g key={`${other.of} ${other.row}`} strokeWidth={1.25}>
            <line x1={x} y1={y} x2={toX} y2={toY} />
            <circle cx={toX} cy={toY} r={7} />
          </g>
        );
      })}
      <circle cx={x} cy={y} r={11} stroke="var(--surface)" strokeWidth={5} />
      <circle cx={x} cy={y} r={11} stroke="var(--accent-text)" strokeWidth={2.5} />
    </>
  );
}
