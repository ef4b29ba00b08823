import { type ReactNode, useMemo, useRef } from "react";
import type { Illustration } from "../../workers/api/illustrations.ts";
import { type Layer, layersOf, radiusFor } from "../plot/layers.ts";
import { ScatterPlot } from "../plot/scatter-plot.tsx";
import { useAnswerInView } from "../ui/use-answer-in-view.ts";
import styles from "./methods.module.css";
import { ColumnSketch, RangeSketch, SeriesSketch } from "./sketches.tsx";

const MARK_SCALE = 0.62;

/** The method at work on its example, run when the card comes into view. */
export function MethodPicture({ id }: { id: string }): ReactNode {
  const figure = useRef<HTMLElement>(null);
  const { value, error } = useAnswerInView(figure, "illustrate", id);
  return (
    <figure ref={figure} aria-busy={!value && !error} className={styles.figure}>
      <div className={styles.picture}>{value ? <Drawing picture={value} /> : <p>{error ?? `Running ${id}…`}</p>}</div>
      <figcaption>{value?.caption}</figcaption>
    </figure>
  );
}

function Drawing({ picture }: { picture: Illustration }): ReactNode {
  switch (picture.kind) {
    case "points":
      return <Points {...picture} />;
    case "columns":
      return <ColumnSketch {...picture.selection} />;
    case "ranges":
      return <RangeSketch {...picture.ranges} />;
    case "series":
      return <SeriesSketch series={picture.series} />;
  }
}

function Points({ scene, regions, changed, caption }: Extract<Illustration, { kind: "points" }>): ReactNode {
  const layers = useMemo((): Layer[] => {
    if (changed.length === 0) return layersOf(scene, "both", MARK_SCALE);
    const all = { points: scene.output, radius: MARK_SCALE * radiusFor(scene.into.length) };
    return [
      { ...all, mark: "faint" },
      { ...all, mark: "solid", only: changed },
    ];
  }, [scene, changed]);
  return <ScatterPlot bare label={`A scatter plot. ${caption}.`} plane={scene} layers={layers} regions={regions} />;
}
