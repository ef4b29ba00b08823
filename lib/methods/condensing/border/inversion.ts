import type { Matrix } from "../../../data/matrix.ts";
import { squaredDistance } from "../../../neighbors/distance.ts";

/**
 * Rows inverted about a centre: each one's offset divided by its squared length. A row shares a Voronoi wall with the
 * centre exactly when its image lies outside the convex hull of the origin and the other images.
 */
export class Inversion {
  count = 0;
  /** The row that each image stands for, the image itself, and that row's squared distance from the centre. */
  readonly rows: Int32Array;
  readonly values: Float64Array;
  readonly squaredDistances: Float64Array;
  readonly cols: number;

  constructor(private readonly points: Matrix) {
    this.cols = points.cols;
    this.rows = new Int32Array(points.rows);
    this.values = new Float64Array(points.values.length);
    this.squaredDistances = new Float64Array(points.rows);
  }

  /** Replaces the images with those of the rows in `groups`. The centre itself has none. */
  invert(centre: number, groups: readonly Int32Array[]): this {
    const { points, cols, values } = this;
    const source = points.values;
    let count = 0;
    for (const group of groups) {
      for (let at = 0; at < group.length; at++) {
        const row = group[at];
        const distance = squaredDistance(points, row, points, centre);
        if (distance === 0) continue;
        const scale = 1 / distance;
        for (let j = 0; j < cols; j++)
          values[count * cols + j] = (source[row * cols + j] - source[centre * cols + j]) * scale;
        this.rows[count] = row;
        this.squaredDistances[count++] = distance;
      }
    }
    this.count = count;
    return this;
  }

  /** How far an image reaches along the first `cols` entries of `direction`. */
  along(image: number, direction: Float64Array): number {
    const { cols, values } = this;
    let total = 0;
    for (let j = 0; j < cols; j++) total += values[image * cols + j] * direction[j];
    return total;
  }
}
