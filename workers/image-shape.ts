import type { Dataset, ImageShape } from "../lib/data/dataset.ts";

const PIXEL_NAME = /^(?:(?:pixel|pix|px)[-_. ]?\d+(?:[-_.]\d+)?|\d+x\d+)$/i;
const LEAST_SIDE = 8;

/** The shape that the data states or, where its columns are named like pixels and fill a square, that square. */
export function imageOf({ image, features }: Pick<Dataset, "image" | "features">): ImageShape | null {
  if (image) return image;
  const side = Math.sqrt(features.length);
  const isSquare = Number.isInteger(side) && side >= LEAST_SIDE;
  return isSquare && features.every(({ name }) => PIXEL_NAME.test(name))
    ? { height: side, width: side, order: "row" }
    : null;
}
