import { type ReactNode, useLayoutEffect, useRef } from "react";
import { tokenColour, useTheme } from "../shell/theme.ts";
import { type Picture, paint } from "./raster.ts";

const MOST_PIXEL_RATIO = 2;
/** Per layer, while the view is moving. All are drawn as soon as it rests. */
const MOST_MOVING_POINTS = 25_000;
const REST_MILLISECONDS = 150;

type PointCanvasProps = Omit<Picture, "paper" | "ink" | "mostPoints">;

export function PointCanvas({ viewport, layers, regions, palette, isolated }: PointCanvasProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const image = useRef<ImageData>(null);
  const lastMove = useRef({ zoom: viewport.zoom, at: Number.NEGATIVE_INFINITY });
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
    const draw = (mostPoints: number): void => {
      const colours = { paper: tokenColour("--surface"), ink: tokenColour("--text") };
      paint(pixels, { viewport, layers, regions, palette, isolated, mostPoints, ...colours });
      context.putImageData(pixels, 0, 0);
    };

    if (viewport.zoom !== lastMove.current.zoom) lastMove.current = { zoom: viewport.zoom, at: performance.now() };
    const moving = performance.now() - lastMove.current.at < REST_MILLISECONDS;
    if (!moving || layers.every(({ only, points }) => (only ?? points.x).length <= MOST_MOVING_POINTS)) {
      return draw(Number.POSITIVE_INFINITY);
    }
    draw(MOST_MOVING_POINTS);
    const timer = setTimeout(() => draw(Number.POSITIVE_INFINITY), REST_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [viewport, layers, regions, palette, isolated, theme]);

  return <canvas ref={canvas} />;
}
