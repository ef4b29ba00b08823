import type { Legend } from "../../workers/scene.ts";

export type Rgb = readonly [red: number, green: number, blue: number];

export interface ClassStyle {
  colour: string;
  /** An SVG path round the origin, of about the area of the unit circle. */
  shape: string;
}

/** The Okabe-Ito set, which readers with any common colour blindness can tell apart. */
const CLASS_COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442"];
/** From low to high, along the viridis scale. */
const RAMP_COLOURS = ["#5b3a9b", "#31688e", "#21918c", "#5ec962", "#e5d41c"];
const NO_LABEL_COLOUR = "#8b8b99";

const CIRCLE = "M1 0A1 1 0 1 1 -1 0A1 1 0 1 1 1 0Z";
const SHAPES = [
  CIRCLE,
  "M-.88-.88H.88V.88H-.88Z",
  "M0-1.3L1.2.85H-1.2Z",
  "M0-1.32L1.12 0L0 1.32L-1.12 0Z",
  "M-.42-1.15H.42V-.42H1.15V.42H.42V1.15H-.42V.42H-1.15V-.42H-.42Z",
  "M0-1.4L.41-.57L1.33-.43L.67.22L.82 1.13L0 .7L-.82 1.13L-.67.22L-1.33-.43L-.41-.57Z",
  "M.43.25V1.25H-.43V.25L-1.3-.25L-.87-1L0-.5L.87-1L1.3-.25Z",
];

/** Colour and shape go round at different rates, so the first 49 classes all differ. */
export function classStyle(label: number, palette: Legend["palette"] = "classes"): ClassStyle {
  if (label < 0) return { colour: NO_LABEL_COLOUR, shape: CIRCLE };
  if (palette === "ramp") return { colour: RAMP_COLOURS[label], shape: CIRCLE };
  const count = CLASS_COLOURS.length;
  return { colour: CLASS_COLOURS[label % count], shape: SHAPES[(label + Math.floor(label / count)) % count] };
}

export function rgbOf(hex: string): Rgb {
  const digits = hex.length === 4 ? hex.slice(1).replace(/./g, "$&$&") : hex.slice(1);
  const value = Number.parseInt(digits, 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

export function mix(from: Rgb, to: Rgb, share: number): Rgb {
  const channel = (at: number): number => Math.round(from[at] + (to[at] - from[at]) * share);
  return [channel(0), channel(1), channel(2)];
}

/** A darker edge, without which the paler colours are lost on white. */
export function outlineOf(colour: string): string {
  return `rgb(${mix(rgbOf(colour), [0, 0, 0], 0.35).join(",")})`;
}
