import type { Bounds, Plane } from "../../workers/scene.ts";
import type { Size } from "../ui/use-size.ts";

/** Relative to a plane's bounds, so that plots of any size can share it. The centre runs from 0 to 1 on each axis. */
export interface Zoom {
  scale: number;
  centreX: number;
  centreY: number;
}

export const NO_ZOOM: Zoom = { scale: 1, centreX: 0.5, centreY: 0.5 };
const MOST_SCALE = 1000;

/** The part of a plane that is in view, and the way between its units and pixels. */
export class Viewport implements Size {
  readonly width: number;
  readonly height: number;
  readonly visible: Bounds;
  /** Pixels per unit. */
  readonly scaleX: number;
  readonly scaleY: number;

  constructor(
    private readonly plane: Plane,
    readonly zoom: Zoom,
    { width, height }: Size,
  ) {
    const { left, right, bottom, top } = plane.bounds;
    const fitX = (zoom.scale * width) / (right - left);
    const fitY = (zoom.scale * height) / (top - bottom);
    this.width = width;
    this.height = height;
    this.scaleX = plane.equalAspect ? Math.min(fitX, fitY) : fitX;
    this.scaleY = plane.equalAspect ? Math.min(fitX, fitY) : fitY;
    const x = left + zoom.centreX * (right - left);
    const y = bottom + zoom.centreY * (top - bottom);
    const [halfWidth, halfHeight] = [width / this.scaleX / 2, height / this.scaleY / 2];
    this.visible = { left: x - halfWidth, right: x + halfWidth, bottom: y - halfHeight, top: y + halfHeight };
  }

  pixelX(x: number): number {
    return (x - this.visible.left) * this.scaleX;
  }

  pixelY(y: number): number {
    return (this.visible.top - y) * this.scaleY;
  }

  unitX(pixel: number): number {
    return this.visible.left + pixel / this.scaleX;
  }

  unitY(pixel: number): number {
    return this.visible.top - pixel / this.scaleY;
  }

  /** The zoom after the picture is dragged by these many pixels. */
  panned(dx: number, dy: number): Zoom {
    const { left, right, bottom, top } = this.plane.bounds;
    const withinPlane = (centre: number): number => Math.min(1, Math.max(0, centre));
    return {
      scale: this.zoom.scale,
      centreX: withinPlane(this.zoom.centreX - dx / this.scaleX / (right - left)),
      centreY: withinPlane(this.zoom.centreY + dy / this.scaleY / (top - bottom)),
    };
  }

  /** The zoom after magnifying round a pixel, which stays where it is. */
  zoomed(factor: number, x = this.width / 2, y = this.height / 2): Zoom {
    const scale = Math.min(MOST_SCALE, this.zoom.scale * factor);
    if (scale <= 1) return NO_ZOOM;
    const shift = 1 - this.zoom.scale / scale;
    return { ...this.panned((this.width / 2 - x) * shift, (this.height / 2 - y) * shift), scale };
  }
}

const UNITS = ["", "k", "M", "G", "T"];

/** About `count` round values from `low` to `high`. Their texts share one unit and one number of decimals. */
export function ticksBetween(low: number, high: number, count: number): { value: number; text: string }[] {
  const rough = (high - low) / Math.max(1, count);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const digitOf = (value: number): number => Number(value.toExponential(3).split("e")[1]);
  const size = digitOf(Math.max(Math.abs(low), Math.abs(high)));
  const exponent = size > -3 && size < 4 ? 0 : 3 * Math.floor(size / 3);
  const unit = UNITS[exponent / 3] ?? `e${exponent}`;
  const decimals = Math.min(20, Math.max(0, exponent - digitOf(step)));
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, at) => {
    const value = Number(((first + at) * step).toPrecision(14));
    return { value, text: (value / 10 ** exponent).toFixed(decimals) + unit };
  });
}
