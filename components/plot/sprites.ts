import { type ClassStyle, outlineOf } from "./class-style.ts";
import type { Mark } from "./layers.ts";

/** A mark as the list of the pixels that it covers, ready to be blended. */
export interface Sprite {
  /** No pixel is farther than this from the centre. */
  reach: number;
  /** Five numbers a pixel: dx, dy, then red with blue and green, each times alpha, and 256 less alpha. */
  pixels: Int32Array;
}

interface SpriteLook extends ClassStyle {
  mark: Mark;
  /** In CSS pixels. */
  radius: number;
  pixelRatio: number;
  /** The colour of a prototype's ring. */
  ink: string;
  /** Multiplies the opacity. */
  strength: number;
}

const MOST_CACHED = 4000;
const LEAST_ALPHA = 8;
const cache = new Map<string, Sprite>();
let scratch: CanvasRenderingContext2D | undefined;

export function spriteOf(look: SpriteLook): Sprite {
  const key = Object.values(look).join();
  if (cache.size > MOST_CACHED) cache.clear();
  const sprite = cache.get(key) ?? rasterize(look);
  cache.set(key, sprite);
  return sprite;
}

function rasterize(look: SpriteLook): Sprite {
  const reach = Math.ceil((1.4 * look.radius + 1.5) * look.pixelRatio);
  const side = 2 * reach + 1;
  scratch ??= document
    .createElement("canvas")
    .getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
  Object.assign(scratch.canvas, { width: side, height: side });
  const scale = look.radius * look.pixelRatio;
  scratch.setTransform(scale, 0, 0, scale, side / 2, side / 2);
  drawMark(scratch, look);
  const pixels = new Uint32Array(scratch.getImageData(0, 0, side, side).data.buffer);
  const covered = [...pixels.keys()].filter((at) => pixels[at] >>> 24 >= LEAST_ALPHA);
  const blendable = (at: number): number[] => {
    const alpha = (pixels[at] >>> 24) + 1;
    const place = [(at % side) - reach, Math.floor(at / side) - reach];
    return [...place, Math.imul(pixels[at] & 0xff00ff, alpha), (pixels[at] & 0xff00) * alpha, 256 - alpha];
  };
  return { reach, pixels: Int32Array.from(covered.flatMap(blendable)) };
}

interface MarkPaint {
  /** Opacities. */
  fill: number;
  edge: number;
  edgeColour: string;
  edgeWidth: number;
}

export function paintOf({
  colour,
  mark,
  radius,
  ink,
}: Pick<SpriteLook, "colour" | "mark" | "radius" | "ink">): MarkPaint {
  return {
    solid: { fill: 0.9, edge: 0.9, edgeColour: outlineOf(colour), edgeWidth: Math.min(1, radius / 4) },
    faint: { fill: 0.26, edge: 0, edgeColour: colour, edgeWidth: 1 },
    hollow: { fill: 0, edge: 0.8, edgeColour: colour, edgeWidth: Math.min(1.1, radius / 2.4) },
    ringed: { fill: 1, edge: 1, edgeColour: ink, edgeWidth: Math.min(1.4, radius / 3) },
  }[mark];
}

function drawMark(context: CanvasRenderingContext2D, look: SpriteLook): void {
  const { shape, colour, radius, strength } = look;
  const { fill, edge, edgeColour, edgeWidth } = paintOf(look);
  const path = new Path2D(shape);
  Object.assign(context, {
    fillStyle: colour,
    strokeStyle: edgeColour,
    lineWidth: edgeWidth / radius,
    lineJoin: "round",
  });
  context.globalAlpha = fill * strength;
  context.fill(path);
  context.globalAlpha = edge * strength;
  context.stroke(path);
}
