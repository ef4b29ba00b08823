import type { ReactNode } from "react";
import type { Legend } from "../../workers/scene.ts";
import styles from "./class-mark.module.css";
import { classStyle, outlineOf } from "./class-style.ts";

interface ClassMarkProps {
  label: number;
  palette?: Legend["palette"];
  /** The class's name. */
  children?: ReactNode;
}

/** A class's symbol, as it is in every plot. */
export function ClassMark({ label, palette, children }: ClassMarkProps): ReactNode {
  const { colour, shape } = classStyle(label, palette);
  return (
    <span className={styles.mark}>
      <svg viewBox="-1.5 -1.5 3 3" aria-hidden="true">
        <path d={shape} fill={colour} stroke={outlineOf(colour)} strokeWidth={0.18} />
      </svg>
      {children !== undefined && <span>{children}</span>}
    </span>
  );
}
