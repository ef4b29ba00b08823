import type { ReactNode } from "react";
import { countOf } from "../../lib/base/wording.ts";
import type { PixelChoice } from "../../workers/api/selections.ts";
import { Picture } from "../scene/portrait.tsx";
import styles from "./features.module.css";

/** The kept pixels over the mean image. It takes its parent's height. */
export function PixelMap({ shape, mean, kept }: PixelChoice): ReactNode {
  const { width, height, order } = shape;
  const squares = kept.flatMap((isKept, column) => {
    const [x, y] =
      order === "row" ? [column % width, Math.floor(column / width)] : [Math.floor(column / height), column % height];
    return isKept ? `M${x + 0.2} ${y + 0.2}h.6v.6h-.6z` : [];
  });
  const range: [number, number] = [mean.reduce((a, b) => Math.min(a, b)), mean.reduce((a, b) => Math.max(a, b))];
  return (
    <div
      role="img"
      aria-label={`${countOf(squares.length, "chosen pixel")} over the mean image of ${height} by ${width}.`}
      className={styles.pixels}
      style={{ aspectRatio: width / height }}
    >
      <Picture values={mean} range={range} shape={shape} />
      <svg aria-hidden="true" viewBox={`0 0 ${width} ${height}`} preserveAspectRatio="none">
        <path d={squares.join("")} />
      </svg>
    </div>
  );
}
