import type { Matrix } from "../../../data/matrix.ts";
import { GrowingSet } from "../../../neighbors/growing-set.ts";

/** The row with the largest weighted similarity so far; row -1 and strength 0 while none is positive. */
export interface Strongest {
  row: number;
  strength: number;
}

export function similarityOf(distance: number, maxDistance: number): number {
  return 1 - distance / maxDistance;
}

/** Replaces `strongest` if the row is stronger, or as strong and lower. */
export function challenge(strongest: Strongest, row: number, strength: number): void {
  if (strength > strongest.strength || (strength === strongest.strength && row < strongest.row)) {
    strongest.row = row;
    strongest.strength = strength;
  }
}

/** The rows of `points` that have a weight. Use it with `using`. */
export class WeightedRows implements Disposable {
  private readonly set: GrowingSet;
  private readonly rowAt: Int32Array;
  private readonly weightAt: Float64Array;
  private readonly placeOf: Int32Array;

  constructor(
    private readonly points: Matrix,
    private readonly maxDistance: number,
  ) {
    this.set = new GrowingSet(points.cols);
    this.rowAt = new Int32Array(points.rows);
    this.weightAt = new Float64Array(points.rows);
    this.placeOf = new Int32Array(points.rows).fill(-1);
  }

  get size(): number {
    return this.set.size;
  }

  add(row: number, weight: number): void {
    this.label(this.size, row, weight);
    this.set.add(this.points, row, row);
  }

  remove(row: number): void {
    const place = this.placeOf[row];
    if (place < 0) return;
    const last = --this.set.size;
    this.set.move(place, this.points, this.rowAt[last]);
    this.label(place, this.rowAt[last], this.weightAt[last]);
    this.placeOf[row] = -1;
  }

  /** For a row of `from`. The row `except` takes no part. */
  strongestFor(from: Matrix, query: number, except = -1): Strongest {
    const { rowAt, weightAt, maxDistance } = this;
    const strongest = { row: -1, strength: 0 };
    const distances = this.set.distancesFrom(from, query);
    for (let place = 0; place < distances.length; place++) {
      const strength = weightAt[place] * similarityOf(distances[place], maxDistance);
      if (strength >= strongest.strength && rowAt[place] !== except) challenge(strongest, rowAt[place], strength);
    }
    return strongest;
  }

  [Symbol.dispose](): void {
    this.set[Symbol.dispose]();
  }

  private label(place: number, row: number, weight: number): void {
    this.rowAt[place] = row;
    this.weightAt[place] = weight;
    this.placeOf[row] = place;
  }
}
