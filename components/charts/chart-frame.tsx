import { ImageDown } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { messageOf } from "../../lib/base/errors.ts";
import { saveFile } from "../ui/files.ts";
import { Row, Stack } from "../ui/layout.tsx";
import { Menu } from "../ui/menu.tsx";
import { toast } from "../ui/toasts.tsx";
import { type Size, useSize } from "../ui/use-size.ts";
import styles from "./chart.module.css";
import { pngOf, svgOf } from "./chart-image.ts";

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

  async function save(format: "svg" | "png"): Promise<void> {
    try {
      const svg = svgOf(figure.current as HTMLElement);
      saveFile(`${stem}.${format}`, format === "svg" ? svg : await pngOf(svg));
    } catch (error) {
      toast(`The chart could not be saved: ${messageOf(error)}`, "danger");
    }
  }

  return (
    <Stack>
      <Row className={styles.head}>
        <h3>{title}</h3>
        <Row>
          {controls}
          <Menu
            variant="quiet"
            icon={ImageDown}
            aria-label={`Save the chart: ${title}`}
            items={[
              { label: "Save as SVG", onSelect: () => save("svg") },
              { label: "Save as PNG", onSelect: () => save("png") },
            ]}
          >
            Save
          </Menu>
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
