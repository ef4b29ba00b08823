// Points are stamped straight into the pixels: canvas calls would take several frames for 100,000 of them.
import type { Work } from "../../lib/base/work.ts";
import type { Legend, Regions } from "../../workers/scene.ts";
import { classStyle, mix, type Rgb, rgbOf } from "./class-style.ts";
import { type Layer, pointCount } from "./layers.ts";
import { type Sprite, spriteOf } from "./sprites.ts";
import type { Viewport } from "./viewport.ts";

export interface Picture {
  viewport: Viewport;
  layers: readonly Layer[];
  regions: Regions | null;
  palette: Legend["palette"];
  /** The one label to show at full strength, or null for all. */
  isolated: number | null;
  /** A larger layer is thinned evenly to about this many points. */
  mostPoints: number;
  /** Colours as hex. */
  paper: string;
  ink: string;
}

interface Surface {
  pixels: Int32Array;
  width: number;
  height: number;
  pixelRatio: number;
}

const POINTS_PER_PAUSE = 5000;
const SIZE_STEPS = 6;
const GOLDEN_RATIO_BITS = 0x9e3779b9 | 0;
const OPAQUE = 0xff << 24;

export function* paint(image: ImageData, picture: Picture): Work<void> {
  const { width, height } = image;
  const surface = {
    pixels: new Int32Array(image.data.buffer),
    width,
    height,
    pixelRatio: width / picture.viewport.width,
  };
  surface.pixels.fill(pack(rgbOf(picture.paper)));
  if (picture.regions) paintRegions(surface, picture.regions, picture);
  for (const layer of picture.layers) {
    for (let first = 0; first < pointCount(layer); first += POINTS_PER_PAUSE) {
      paintLayer(surface, layer, picture, first);
      yield 0;
    }
  }
}

function pack([red, green, blue]: Rgb): number {
  return OPAQUE | (blue << 16) | (green << 8) | red;
}

function paintRegions({ pixels, width, height, pixelRatio }: Surface, regions: Regions, picture: Picture): void {
  const { viewport, palette, paper, ink } = picture;
  const { bounds, labels, changed } = regions;
  const tints: number[] = [];
  const tintOf = (label: number): number => pack(mix(rgbOf(paper), rgbOf(classStyle(label, palette).colour), 0.15));
  const hatch = pack(mix(rgbOf(paper), rgbOf(ink), 0.38));
  const hatchPeriod = Math.round(5 * pixelRatio);
  const cellColumns = Int32Array.from({ length: width }, (_, x) => {
    const share = (viewport.unitX((x + 0.5) / pixelRatio) - bounds.left) / (bounds.right - bounds.left);
    return share >= 0 && share < 1 ? share * regions.width : -1;
  });
  for (let y = 0; y < height; y++) {
    const share = (bounds.top - viewport.unitY((y + 0.5) / pixelRatio)) / (bounds.top - bounds.bottom);
    if (share < 0 || share >= 1) continue;
    const firstCell = Math.floor(share * regions.height) * regions.width;
    for (let x = 0; x < width; x++) {
      if (cellColumns[x] < 0) continue;
      const cell = firstCell + cellColumns[x];
      tints[labels[cell] + 1] ??= tintOf(labels[cell]);
      pixels[y * width + x] = changed?.[cell] && (x + y) % hatchPeriod < pixelRatio ? hatch : tints[labels[cell] + 1];
    }
  }
}

/** Paints one run of the layer's points. */
function paintLayer(surface: Surface, layer: Layer, picture: Picture, first: number): void {
  const { points, only, mark, radius, sizes, strength = 1 } = layer;
  const { viewport, palette, isolated, ink } = picture;
  const { pixelRatio, width, height } = surface;
  const { left, top } = viewport.visible;
  const scaleX = viewport.scaleX * pixelRatio;
  const scaleY = viewport.scaleY * pixelRatio;
  // Marks grow a little as the zoom thins them out, in steps so that their sprites can be kept.
  const growth = 1 + Math.max(0, Math.min(4, Math.floor(Math.log2(viewport.zoom.scale)) - 1)) / 4;
  const base = Math.max(radius, Math.min(4, radius * growth));
  const sprites: Sprite[] = [];
  const count = pointCount(layer);
  const share = picture.mostPoints / count;
  for (let at = first, end = Math.min(count, first + POINTS_PER_PAUSE); at < end; at++) {
    // Multiples of the golden ratio fall evenly, and in step with no pattern in the rows' order.
    if (share < 1 && Math.imul(at, GOLDEN_RATIO_BITS) >>> 16 >= share * 0x10000) continue;
    const point = only ? only[at] : at;
    const label = points.labels[point];
    const size = sizes ? Math.round(sizes[point] * (SIZE_STEPS - 1)) : 0;
    const slot = (label + 1) * SIZE_STEPS + size;
    sprites[slot] ??= spriteOf({
      ...classStyle(label, palette),
      mark,
      radius: Math.round(4 * base * (sizes ? 0.85 + (1.15 * size) / (SIZE_STEPS - 1) : 1)) / 4,
      pixelRatio,
      ink,
      strength: isolated === null || label === isolated ? strength : strength / 6,
    });
    const sprite = sprites[slot];
    const x = (points.x[point] - left) * scaleX;
    const y = (top - points.y[point]) * scaleY;
    const { reach } = sprite;
    if (x >= -reach && y >= -reach && x < width + reach && y < height + reach) stamp(surface, sprite, x | 0, y | 0);
  }
}

function stamp({ pixels, width, height }: Surface, { reach, pixels: mark }: Sprite, x: number, y: number): void {
  const inside = x >= reach && y >= reach && x < width - reach && y < height - reach;
  for (let i = 0; i < mark.length; i += 5) {
    const column = x + mark[i];
    const row = y + mark[i + 1];
    if (!inside && (column < 0 || row < 0 || column >= width || row >= height)) continue;
    const at = Math.imul(row, width) + column;
    const under = pixels[at];
    // Red and blue are blended in one multiplication, each with a spare byte above it.
    const redBlue = (mark[i + 2] + Math.imul(under & 0xff00ff, mark[i + 4])) >> 8;
    const green = (mark[i + 3] + Math.imul(under & 0xff00, mark[i + 4])) >> 8;
    pixels[at] = OPAQUE | (redBlue & 0xff00ff) | (green & 0xff00);
  }
}
