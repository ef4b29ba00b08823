import { type ReactNode, useLayoutEffect, useRef } from "react";
import type { ImageShape } from "../../lib/data/dataset.ts";
import type { DatasetSummary } from "../../workers/api/datasets.ts";
import type { Portrait, Portraits } from "../../workers/api/portraits.ts";
import { onRanges } from "../data-page/advice.ts";
import { classStyle } from "../plot/class-style.ts";
import styles from "./portrait.module.css";
import { isSameRow, pick, titleOf, usePicked, useShown } from "./view-store.ts";

/** With fewer columns a row is hardly a series. */
const FEWEST_LINE_COLUMNS = 12;
const MOST_LINE_POINTS = 400;

/** A line across columns of very different ranges would show nothing but their units. */
export function canPortray({ image, features, ranges }: DatasetSummary): boolean {
  return image !== null || (features.length >= FEWEST_LINE_COLUMNS && onRanges({ ranges }) === null);
}

/** Rows as pictures, or as lines over their columns. Pressing one picks it. */
export function PortraitList({ portraits, range, large }: Portraits & { large?: boolean }): ReactNode {
  const { image } = useShown().summary;
  const { picked } = usePicked();
  return (
    <ul className={styles.list} data-large={large}>
      {portraits.map((portrait) => (
        <li key={titleOf(portrait.subject)}>
          <button
            type="button"
            title={titleOf(portrait.subject)}
            aria-label={titleOf(portrait.subject)}
            aria-pressed={!large && isSameRow(picked, portrait.subject)}
            onClick={() => pick(portrait.subject)}
          >
            {image ? <Picture {...portrait} range={range} shape={image} /> : <Line {...portrait} range={range} />}
          </button>
        </li>
      ))}
    </ul>
  );
}

type Drawing = Portrait & Pick<Portraits, "range">;

export function Picture({
  values,
  range: [least, most],
  shape: { width, height, order },
}: Pick<Drawing, "range"> & { values: ArrayLike<number>; shape: ImageShape }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const picture = new ImageData(width, height);
    for (let pixel = 0; pixel < width * height; pixel++) {
      const at = order === "row" ? pixel : (pixel % width) * height + Math.floor(pixel / width);
      picture.data.fill((255 * (values[at] - least)) / (most - least), 4 * pixel, 4 * pixel + 3);
      picture.data[4 * pixel + 3] = 255;
    }
    canvas.current?.getContext("2d")?.putImageData(picture, 0, 0);
  }, [values, least, most, width, height, order]);
  return <canvas ref={canvas} width={width} height={height} />;
}

function Line({ values, label, range: [least, most] }: Drawing): ReactNode {
  const stride = Math.ceil(values.length / MOST_LINE_POINTS);
  const points = Array.from(values).flatMap((value, at) =>
    at % stride === 0 && !Number.isNaN(value) ? [`${at},${((most - value) / (most - least || 1)).toFixed(3)}`] : [],
  );
  return (
    <svg aria-hidden="true" viewBox={`0 0 ${values.length - 1} 1`} preserveAspectRatio="none">
      <polyline points={points.join(" ")} stroke={classStyle(label).colour} />
    </svg>
  );
}
