import { type ReactNode, useLayoutEffect, useRef } from "react";
import { drive, finish, type Work } from "../../lib/base/work.ts";
import { tokenColour, useTheme } from "../shell/theme.ts";
import { pointCount } from "./layers.ts";
import { type Picture, paint } from "./raster.ts";

const MOST_PIXEL_RATIO = 2;
/** Per layer. A larger one is drawn thinned first, and whole, in slices, once the view rests. */
const MOST_POINTS_AT_ONCE = 8000;
const REST_MILLISECONDS = 120;

type PointCanvasProps = Omit<Picture, "paper" | "ink" | "mostPoints">;

export function PointCanvas({ viewport, layers, regions, palette, isolated }: PointCanvasProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const image = useRef<ImageData>(null);
  const theme = useTheme();

  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || !theme) return;
    const pixelRatio = Math.min(MOST_PIXEL_RATIO, devicePixelRatio);
    const [width, height] = [Math.ceil(viewport.width * pixelRatio), Math.ceil(viewport.height * pixelRatio)];
    if (image.current?.width !== width || image.current.height !== height) {
      Object.assign(context.canvas, { width, height });
      image.current = new ImageData(width, height);
    }
    const pixels = image.current;
    const colours = { paper: tokenColour("--surface"), ink: tokenColour("--text") };
    function* draw(mostPoints: number): Work<void> {
      yield* paint(pixels, { viewport, layers, regions, palette, isolated, mostPoints, ...colours });
      context?.putImageData(pixels, 0, 0);
    }
    finish(draw(MOST_POINTS_AT_ONCE));
    if (layers.every((layer) => pointCount(layer) <= MOST_POINTS_AT_ONCE)) return;

    const outdated = new AbortController();
    const drawAll = (): Promise<void> =>
      drive(draw(Number.POSITIVE_INFINITY), { signal: outdated.signal, sliceMilliseconds: 6 }).catch((error) => {
        if (!outdated.signal.aborted) throw error;
      });
    const timer = setTimeout(drawAll, REST_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      outdated.abort();
    };
  }, [viewport, layers, regions, palette, isolated, theme]);

  return <canvas ref={canvas} />;
}
