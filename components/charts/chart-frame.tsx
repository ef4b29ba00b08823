import { type ReactNode, useRef } from "react";
import { Row, Stack } from "../ui/layout.tsx";
import { type Size, useSize } from "../ui/use-size.ts";
import styles from "./chart.module.css";
import { svgOf } from "./chart-image.ts";
import { SaveMenu } from "./save-menu.tsx";

export interface KeyEntry {
  title: string;
  /** SVG round the origin, up to 18 by 12 pixels. */
  mark: ReactNode;
}

interface ChartFrameProps {
  title: string;
  /** What it shows, for those who cannot see it. */
  label: string;
  /** A CSS length. */
  height: string;
  entries?: readonly KeyEntry[];
  controls?: ReactNode;
  children(size: Size): ReactNode;
}

/** A chart under its title, with a key and a menu that saves both as an image. */
export function ChartFrame({ title, label, height, entries = [], controls, children }: ChartFrameProps): ReactNode {
  const figure = useRef<HTMLDivElement>(null);
  const area = useRef<HTMLDivElement>(null);
  const size = useSize(area);
  const stem = title.toLowerCase().replace(/[^a-z0-9]+/g, "-");

  return (
    <Stack>
      <Row className={styles.head}>
        <h3>{title}</h3>
        <Row>
          {controls}
          <SaveMenu label={`Save the chart: ${title}`} stem={stem} svg={() => svgOf(figure.current as HTMLElement)} />
        </Row>
      </Row>
      <div ref={figure} className={styles.figure}>
        <div ref={area} role="img" aria-label={label} className={styles.area} style={{ height }}>
          {size.width > 0 && children(size)}
        </div>
        {entries.length > 0 && (
          <ul aria-label="Key" className={styles.key}>
            {entries.map((entry) => (
              <li key={entry.title}>
                <svg aria-hidden="true" width={18} height={16} viewBox="-9 -8 18 16">
                  {entry.mark}
                </svg>
                <span data-caption>{entry.title}</span>
              </li>
            ))}
          </ul>
        )}
      </div>
    </Stack>
  );
}
