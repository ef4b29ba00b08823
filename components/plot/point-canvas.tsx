import { type ReactNode, useLayoutEffect, useRef } from "react";
import { tokenColour, useTheme } from "../shell/theme.ts";
import { type Picture, paint } from "./raster.ts";

const MOST_PIXEL_RATIO = 2;

export function PointCanvas({
  viewport,
  layers,
  regions,
  palette,
  isolated,
}: Omit<Picture, "paper" | "ink">): ReactNode {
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
    const colours = { paper: tokenColour("--surface"), ink: tokenColour("--text") };
    paint(image.current, { viewport, layers, regions, palette, isolated, ...colours });
    context.putImageData(image.current, 0, 0);
  }, [viewport, layers, regions, palette, isolated, theme]);

  return <canvas ref={canvas} />;
}
