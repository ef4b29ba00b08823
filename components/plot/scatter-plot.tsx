import { Maximize, Minus, Plus } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import type { Legend, Plane, Regions } from "../../workers/scene.ts";
import { IconButton } from "../ui/button.tsx";
import { joinClasses } from "../ui/join-classes.ts";
import { useSize } from "../ui/use-size.ts";
import { Axes } from "./axes.tsx";
import { type Hit, hitTest } from "./hit-test.ts";
import type { Layer } from "./layers.ts";
import { PointCanvas } from "./point-canvas.tsx";
import styles from "./scatter-plot.module.css";
import { type Pixel, useGestures, ZOOM_STEP } from "./use-gestures.ts";
import { NO_ZOOM, Viewport, type Zoom } from "./viewport.ts";

export interface ScatterPlotProps {
  /** What it shows, for those who cannot see it. */
  label: string;
  plane: Plane;
  /** Keep these the same from one render to the next: a new array repaints the canvas. */
  layers: readonly Layer[];
  palette?: Legend["palette"];
  regions?: Regions | null;
  /** The one label to show at full strength. */
  isolated?: number | null;
  /** Without axes, for a small plot. */
  bare?: boolean;
  /** Plots that share these two zoom together. Without them the plot is a still picture. */
  zoom?: Zoom;
  onZoom?(zoom: Zoom): void;
  /** The tooltip of a point. */
  describe?(hit: Hit): ReactNode;
  onPick?(hit: Hit | null): void;
  /** With this, dragging paints: `starts` is true at the first pixel of a stroke. */
  onStroke?(pixel: Pixel, starts: boolean, viewport: Viewport): void;
  onViewport?(viewport: Viewport): void;
  /** SVG to draw over the points. */
  overlay?(viewport: Viewport): ReactNode;
}

/** Fills its parent, which must have a height. */
export function ScatterPlot(props: ScatterPlotProps): ReactNode {
  const { label, plane, layers, palette = "classes", regions = null, isolated = null, bare, zoom = NO_ZOOM } = props;
  const { onZoom, describe, onPick, onStroke, onViewport, overlay } = props;
  const area = useRef<HTMLDivElement>(null);
  const size = useSize(area);
  const viewport = useMemo(() => new Viewport(plane, zoom, size), [plane, zoom, size]);
  const [lastHit, setHit] = useState<Hit | null>(null);
  const hit = lastHit && layers.includes(lastHit.layer) ? lastHit : null;
  const gestures = useGestures(onZoom ? area : NOWHERE, viewport, {
    onZoom: (next) => onZoom?.(next),
    onHover: (pixel) => setHit(pixel && describe ? hitTest(layers, viewport, ...pixel) : null),
    onClick: (pixel) => onPick?.(hitTest(layers, viewport, ...pixel)),
    onStroke: onStroke && ((pixel, starts) => onStroke(pixel, starts, viewport)),
  });
  const laidOut = size.width > 0 && size.height > 0;
  useEffect(() => {
    if (laidOut) onViewport?.(viewport);
  }, [laidOut, viewport, onViewport]);

  const x = hit ? viewport.pixelX(hit.layer.points.x[hit.point]) : 0;
  const y = hit ? viewport.pixelY(hit.layer.points.y[hit.point]) : 0;
  const cursor = onStroke ? styles.painting : hit && onPick ? styles.pointing : onZoom && styles.panning;
  return (
    <div className={joinClasses(styles.plot, !bare && styles.withAxes)}>
      <div
        ref={area}
        role="img"
        aria-label={onZoom ? `${label} Arrow keys pan, plus and minus zoom, Enter acts at the centre.` : label}
        className={joinClasses(styles.area, cursor)}
        {...(onZoom && { ...gestures, tabIndex: 0 })}
      >
        {laidOut && <PointCanvas {...{ viewport, layers, regions, palette, isolated }} />}
        {laidOut && (
          <svg aria-hidden="true" className={styles.overlay}>
            {!bare && <Axes viewport={viewport} titles={plane.axes} />}
            <svg aria-hidden="true" width={size.width} height={size.height} className={styles.marks}>
              {overlay?.(viewport)}
              {hit && <circle cx={x} cy={y} r={hit.layer.radius + 5} />}
            </svg>
          </svg>
        )}
        {hit && (
          <div
            role="tooltip"
            className={styles.tooltip}
            style={{
              ...(x > size.width / 2 ? { right: size.width - x + TOOLTIP_GAP } : { left: x + TOOLTIP_GAP }),
              ...(y > size.height / 2 ? { bottom: size.height - y } : { top: y }),
            }}
          >
            {describe?.(hit)}
          </div>
        )}
      </div>
      {onZoom && (
        <div className={joinClasses(styles.zoom, bare && styles.shy)}>
          <IconButton label="Zoom in" icon={Plus} onClick={() => onZoom(viewport.zoomed(ZOOM_STEP))} />
          <IconButton label="Zoom out" icon={Minus} onClick={() => onZoom(viewport.zoomed(1 / ZOOM_STEP))} />
          <IconButton label="Show everything" icon={Maximize} onClick={() => onZoom(NO_ZOOM)} />
        </div>
      )}
    </div>
  );
}

const NOWHERE = { current: null };
const TOOLTIP_GAP = 14;
