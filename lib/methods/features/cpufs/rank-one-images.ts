// One image of rank one per cluster, held as its two factors.
import { type Matrix, zeros } from "../../../data/matrix.ts";

/** Height x clusters and width x clusters. Pixel (h, g) of cluster j is down[h][j] * across[g][j]. */
export interface RankOneImages {
  down: Matrix;
  across: Matrix;
}

export type Side = keyof RankOneImages;
export const SIDES: readonly Side[] = ["down", "across"];

export function otherFactor(images: RankOneImages, side: Side): Matrix {
  return side === "down" ? images.across : images.down;
}

/** Pixels x clusters, with pixel (h, g) in row h * width + g. */
export function pixelsOf({ down, across }: RankOneImages): Matrix {
  const { cols } = down;
  const pixels = zeros(down.rows * across.rows, cols);
  for (let h = 0, at = 0; h < down.rows; h++) {
    for (let g = 0; g < across.rows; g++) {
      for (let j = 0; j < cols; j++) pixels.values[at++] = down.values[h * cols + j] * across.values[g * cols + j];
    }
  }
  return pixels;
}

/** The gradient of <pixels, pixelsOf(images)> by one factor: each cluster's image in `pixels` times the other factor. */
export function contract({ cols, values: pixels }: Matrix, images: RankOneImages, side: Side): Matrix {
  const result = zeros(images[side].rows, cols);
  const other = otherFactor(images, side).values;
  for (let h = 0, at = 0; h < images.down.rows; h++) {
    for (let g = 0; g < images.across.rows; g++) {
      const to = (side === "down" ? h : g) * cols;
      const from = (side === "down" ? g : h) * cols;
      for (let j = 0; j < cols; j++) result.values[to + j] += pixels[at++] * other[from + j];
    }
  }
  return result;
}
