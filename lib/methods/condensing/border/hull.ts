import type { Matrix } from "../../../data/matrix.ts";
import { NonNegativeFit } from "../../../linalg/non-negative-fit.ts";
import type { Inversion } from "./inversion.ts";

/** Relative to the length of the image under test. */
const TOLERANCE = 1e-9;
/** With more columns a simplex holds too few of the other images to be worth trying them against it. */
const MOST_SIMPLEX_COLUMNS = 6;

/**
 * The convex hull of the origin and of those images of `sources` that tests have needed so far. A point is inside when
 * it is a non-negative mix of the corners, each with one more coordinate that makes the weights sum to 1.
 */
export class Hull {
  private readonly fit: NonNegativeFit;
  private readonly target: Float64Array;
  /** Row 0 is the origin. */
  private readonly corners: { rows: number; readonly cols: number; readonly values: Float64Array };
  private readonly isCorner: Uint8Array;
  /** A rough count of the numbers handled, for the caller to pace its pauses by. */
  work = 0;

  constructor(private readonly sources: Inversion) {
    const size = sources.cols + 1;
    this.fit = new NonNegativeFit(size);
    this.target = new Float64Array(size);
    this.corners = { rows: 1, cols: size, values: new Float64Array((sources.rows.length + 1) * size) };
    this.isCorner = new Uint8Array(sources.rows.length);
  }

  /** Starts again from the origin alone, after `sources` has changed. */
  clear(): void {
    this.corners.rows = 1;
    this.isCorner.fill(0, 0, this.sources.count);
    this.work += this.sources.count * this.sources.cols;
  }

  /** Chooses the point that the next calls are about. */
  aim({ cols, values, squaredDistances }: Inversion, image: number): void {
    const { target, corners } = this;
    for (let j = 0; j < cols; j++) target[j] = values[image * cols + j];
    // An extra coordinate of the point's own length keeps the problem equally well scaled near and far.
    target[cols] = 1 / Math.sqrt(squaredDistances[image]);
    for (let corner = 0; corner < corners.rows; corner++) corners.values[corner * corners.cols + cols] = target[cols];
    this.fit.start(target);
  }

  encloses(): boolean {
    const { cols, rows } = this.corners;
    this.work += (rows + 4 * Math.min(rows, cols)) * cols * Math.min(rows, cols);
    return this.fit.improve(this.corners, TOLERANCE * this.target[cols - 1]);
  }

  /**
   * After `encloses` said no: the source that reaches farthest in the direction that separates the point, or -1 if all
   * are corners. Among equals it is the longest, which is sure to be a corner of the whole hull.
   */
  farthestSource(): number {
    const { sources, isCorner } = this;
    const direction = this.fit.residual;
    let best = -1;
    let most = Number.NEGATIVE_INFINITY;
    let tie = 0;
    for (let image = 0; image < sources.count; image++) {
      const reach = sources.along(image, direction);
      if (reach < most - tie || isCorner[image]) continue;
      if (best < 0 || reach > most + tie || sources.squaredDistances[image] < sources.squaredDistances[best])
        best = image;
      most = Math.max(most, reach);
      tie = TOLERANCE * Math.abs(most);
    }
    this.work += sources.count * sources.cols;
    return best;
  }

  /** After `encloses` said no: whether the point reaches clearly farther than a source in the separating direction. */
  outreaches(source: number): boolean {
    const { residual } = this.fit;
    let lead = -this.sources.along(source, residual);
    let squaredGap = 0;
    for (let j = 0; j < residual.length; j++) {
      if (j < residual.length - 1) lead += residual[j] * this.target[j];
      squaredGap += residual[j] * residual[j];
    }
    return lead > squaredGap / 100;
  }

  addCorner(source: number): void {
    const { corners, sources } = this;
    const start = corners.rows++ * corners.cols;
    for (let j = 0; j < sources.cols; j++) corners.values[start + j] = sources.values[source * sources.cols + j];
    corners.values[start + sources.cols] = this.target[sources.cols];
    this.isCorner[source] = 1;
  }

  /** Lists images for testing. The last is the nearest to the centre. */
  lineUp(images: Inversion, waiting: Int32Array): Int32Array {
    const { squaredDistances } = images;
    if (images.cols > MOST_SIMPLEX_COLUMNS) return waiting.sort((a, b) => squaredDistances[b] - squaredDistances[a]);
    return nearestLast(squaredDistances, waiting);
  }

  /** After `encloses` said yes: the waiting images but for those in the simplex that held the point. */
  sift(images: Inversion, waiting: Int32Array): Int32Array {
    const weighing = images.cols <= MOST_SIMPLEX_COLUMNS && this.fit.weighing();
    if (!weighing) return waiting;
    this.work += waiting.length * weighing.cols;
    let left = 0;
    for (let at = 0; at < waiting.length; at++) {
      if (!isInSimplex(weighing, images, waiting[at], this.target[images.cols])) waiting[left++] = waiting[at];
    }
    return nearestLast(images.squaredDistances, waiting.subarray(0, left));
  }
}

function isInSimplex(weighing: Matrix, { cols, values }: Inversion, image: number, extra: number): boolean {
  for (let corner = 0, at = 0; corner <= cols; corner++) {
    let weight = 0;
    for (let j = 0; j < cols; j++) weight += weighing.values[at++] * values[image * cols + j];
    if (!(weight + weighing.values[at++] * extra >= 0)) return false;
  }
  return true;
}

function nearestLast(squaredDistances: Float64Array, images: Int32Array): Int32Array {
  const last = images.length - 1;
  let nearest = last;
  for (let at = 0; at < last; at++) if (squaredDistances[images[at]] < squaredDistances[images[nearest]]) nearest = at;
  if (nearest < last) [images[nearest], images[last]] = [images[last], images[nearest]];
  return images;
}
