import type { ReactNode } from "react";
import { countOf } from "../../lib/base/wording.ts";
import type { Scene } from "../../workers/scene.ts";
import { type RowRef, refOfOutput } from "../../workers/source.ts";
import { ClassMark } from "../plot/class-mark.tsx";
import type { Hit } from "../plot/hit-test.ts";
import { formatNumber } from "../ui/format.ts";
import { useAnswer } from "../ui/use-answer.ts";
import styles from "./plot-panel.module.css";
import { titleOf, useShown } from "./view-store.ts";

/** Null for a point that is neither a row nor a prototype of the scene, such as one of a playback. */
export function subjectOf(scene: Scene, { layer: { points }, point }: Hit): RowRef | null {
  if (points === scene.rows) return { of: "source", row: point };
  return points === scene.output ? refOfOutput(scene.sourceRows, point) : null;
}

export function SceneTooltip({ scene, hit }: { scene: Scene; hit: Hit }): ReactNode {
  const { x, y, labels } = hit.layer.points;
  const subject = subjectOf(scene, hit);
  const { palette, names } = scene.legend;
  const label = labels[hit.point];
  const { moment, summary } = useShown();
  const { value, pending } = useAnswer("glance", subject && !summary.image ? { ...moment, subject } : null);
  const glance = pending ? null : value;
  return (
    <>
      {subject && <strong>{titleOf(subject)}</strong>}
      <ClassMark label={label} palette={palette}>
        {names[label] ?? "No label"}
      </ClassMark>
      {scene.pair && !glance?.cells.some(([name]) => name === scene.pair?.[0]) && (
        <span className="muted">
          {scene.pair[0]} {formatNumber(x[hit.point])}, {scene.pair[1]} {formatNumber(y[hit.point])}
        </span>
      )}
      {glance && (
        <dl className={styles.cells}>
          {glance.cells.map(([name, text]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{text}</dd>
            </div>
          ))}
        </dl>
      )}
      {glance && glance.more > 0 && <span className="muted">and {countOf(glance.more, "more column")}</span>}
      {subject && <span className="muted">{fateOf(scene, subject)}</span>}
    </>
  );
}

function fateOf({ into, sourceRows }: Scene, { of, row }: RowRef): string {
  if (of === "output") {
    let members = 0;
    for (let member = 0; member < into.length; member++) if (into[member] === row) members++;
    return `Stands for ${countOf(members, "row")}. Click to see them.`;
  }
  if (into[row] < 0) return "Removed. Click to see why.";
  return sourceRows[into[row]] === row
    ? "Kept. Click for its story."
    : `Merged into ${titleOf(refOfOutput(sourceRows, into[row])).toLowerCase()}`;
}
