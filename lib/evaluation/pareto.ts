/** Means of the same figures, summed in another order, differ by far less than this. */
const TIE = 1e-9;

/** For each point, whether it is on the front: no other is at least as small and as good, and ahead in one of the two. */
export function paretoFront(points: readonly { size: number; quality: number }[]): boolean[] {
  return points.map(
    ({ size, quality }) =>
      !points.some(
        (other) =>
          other.size <= size + TIE &&
          other.quality >= quality - TIE &&
          (other.size < size - TIE || other.quality > quality + TIE),
      ),
  );
}

/** The percentage of the training cells that is left: the share of the rows times the share of the columns. */
export function keptShare({ reduction, featureReduction }: { reduction: number; featureReduction: number }): number {
  return ((100 - reduction) * (100 - featureReduction)) / 100;
}
