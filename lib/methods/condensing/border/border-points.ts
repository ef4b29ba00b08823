import { groupIndices, indicesWhere, sequence } from "../../../base/indices.ts";
import { countOf, formatSeconds } from "../../../base/wording.ts";
import { type Work, within } from "../../../base/work.ts";
import { pickColumns } from "../../../data/matrix.ts";
import { nearestEnemies } from "../../../neighbors/search.ts";
import { certifyBoundary } from "../../certificates/boundary.ts";
import { pairSeconds } from "../../costs.ts";
import { defineMethod } from "../../define.ts";
import type { Estimate, Shape } from "../../method.ts";
import { type CanonicalSet, repeatsPrevious, withoutRepeats } from "../canonical-set.ts";
import { condense, FLORES_VELAZCO, type Selection, subsetMethod, workingBytes } from "../guaranteed.ts";
import { Hull } from "./hull.ts";
import { Inversion } from "./inversion.ts";

/** Up to here border points are few, and following the border beats testing every row. */
const MOST_WALKING_COLUMNS = 4;
const NUMBERS_BETWEEN_PAUSES = 2e6;

/**
 * The rows whose Voronoi cell shares a wall with that of another class; touching at a corner does not count. The search
 * starts from all nearest enemies, not from one row. With more than 4 columns nearly every row is a border point, and
 * each is tested by itself instead, which finds the same set sooner.
 * `distances` counts one for every row that is inverted about another.
 */
export const borderPoints = defineMethod({
  ...subsetMethod,
  id: "border-points",
  title: "Border points",
  summary:
    "Keeps exactly the rows that shape the decision boundary, so no answer of 1-NN changes. For up to 4 columns.",
  citation: `${FLORES_VELAZCO}, Algorithm 2`,
  guarantee: "Boundary-preserving: 1-NN gives every possible row the same class as with all training rows.",
  params: {},
  cost: "Several passes over all rows for each kept row, and steeply more with every column.",
  estimate,
  run: (data, _params, context) => condense(data, context, select),
  certify: certifyBoundary,
});

function estimate(shape: Shape): Estimate {
  const { rows, cols } = shape;
  const kept = Math.min(rows, rows / 5 + cols * cols * Math.sqrt(rows));
  // With very many columns the first test of a row nearly always shows that it is a border point.
  const passes = cols > 10 ? 10 / Math.max(2, shape.classes) : 2 * Math.min(cols, 5) ** 2;
  const seconds = pairSeconds(kept * rows * passes, cols);
  const use =
    cols > MOST_WALKING_COLUMNS
      ? `With ${countOf(cols, "column")} nearly every row is a border point, so expect little reduction: it suits up to 4`
      : "Its time grows with the rows times the border points";
  return {
    seconds,
    bytes: 2 * workingBytes(shape),
    rowsOut: kept,
    warning: `${use}. It may take about ${formatSeconds(seconds)}.`,
  };
}

function* select(whole: CanonicalSet): Work<Selection> {
  const set = withoutRepeats(withTwinsApart(whole));
  const varying = indicesWhere(set.cols, (col) => !isConstant(set, col));
  const nearest = (yield* within(0, 0.1, nearestEnemies(set, set.labels))).rows;
  const search = new BorderSearch({ ...set, ...pickColumns(set, varying) }, nearest);
  yield* within(0.1, 1, varying.length <= MOST_WALKING_COLUMNS ? search.walk() : search.testEach());
  const kept = new Set(set.origins.filter((_, row) => search.isBorder[row] === 1));
  return { members: indicesWhere(whole.rows, (row) => kept.has(whole.origins[row])), distances: search.inverted };
}

/** Equal rows of different spared classes are an enemy to every class, so they get a class of their own. */
function withTwinsApart(set: CanonicalSet): CanonicalSet {
  const labels = set.labels.slice();
  for (let row = set.rows - 1; row > 0; row--) {
    if (labels[row] !== labels[row - 1] && repeatsPrevious(set, row)) labels[row - 1] = set.classCount;
  }
  return { ...set, labels, classCount: set.classCount + 1 };
}

function isConstant({ rows, cols, values }: CanonicalSet, col: number): boolean {
  for (let row = 1; row < rows; row++) if (values[row * cols + col] !== values[col]) return false;
  return true;
}

class BorderSearch {
  readonly isBorder: Uint8Array;
  inverted = 0;
  private readonly classes: Int32Array[];
  private readonly sources: Inversion;
  private readonly hull: Hull;

  constructor(
    private readonly set: CanonicalSet,
    private readonly nearestEnemy: Int32Array,
  ) {
    this.isBorder = new Uint8Array(set.rows);
    // A nearest enemy is always a border point.
    for (const enemy of nearestEnemy) if (enemy >= 0) this.isBorder[enemy] = 1;
    this.classes = groupIndices(set.labels, set.classCount);
    this.sources = new Inversion(set);
    this.hull = new Hull(this.sources);
  }

  /** Every corner of the hull of a row's inverted enemies is a border point, and leads on to the next ones. */
  *walk(): Work<void> {
    const { set, hull, sources, isBorder } = this;
    const queue = [...indicesWhere(set.rows, (row) => isBorder[row] === 1)];
    for (let done = 0; done < queue.length; done++) {
      this.invert(sources, queue[done], this.enemiesOf(queue[done]));
      hull.clear();
      const unknown = indicesWhere(sources.count, (image) => !isBorder[sources.rows[image]]);
      for (let waiting = hull.lineUp(sources, unknown); waiting.length > 0; ) {
        const image = waiting[waiting.length - 1];
        waiting = waiting.subarray(0, -1);
        hull.aim(sources, image);
        while (!isBorder[sources.rows[image]] && !hull.encloses()) {
          const corner = hull.farthestSource();
          hull.addCorner(corner);
          if (!isBorder[sources.rows[corner]]) queue.push(sources.rows[corner]);
          isBorder[sources.rows[corner]] = 1;
        }
        if (!isBorder[sources.rows[image]]) waiting = hull.sift(sources, waiting);
        if (this.isPauseDue()) yield done / queue.length;
      }
    }
  }

  /** A row is a border point when an inverted enemy lies outside the hull of its inverted friends. */
  *testEach(): Work<void> {
    const { set, hull, isBorder } = this;
    const enemies = new Inversion(set);
    for (let row = 0; row < set.rows; row++) {
      if (isBorder[row] || set.spared[row]) continue;
      const progress = row / set.rows;
      this.invert(this.sources, row, [this.classes[set.labels[row]]]);
      hull.clear();
      // The nearest enemy mostly settles it, which saves inverting the others.
      const found =
        (yield* this.anyOutside(this.invert(enemies, row, [this.nearestEnemy.subarray(row, row + 1)]), progress)) ||
        (yield* this.anyOutside(this.invert(enemies, row, this.enemiesOf(row)), progress));
      isBorder[row] = Number(found);
    }
  }

  private *anyOutside(images: Inversion, progress: number): Work<boolean> {
    const { hull } = this;
    for (let waiting = hull.lineUp(images, sequence(images.count)); waiting.length > 0; ) {
      if (this.isPauseDue()) yield progress;
      hull.aim(images, waiting[waiting.length - 1]);
      while (!hull.encloses()) {
        const corner = hull.farthestSource();
        if (corner < 0 || hull.outreaches(corner)) return true;
        hull.addCorner(corner);
      }
      waiting = hull.sift(images, waiting.subarray(0, -1));
    }
    return false;
  }

  private enemiesOf(row: number): Int32Array[] {
    return this.classes.filter((_, label) => label !== this.set.labels[row]);
  }

  private invert(images: Inversion, centre: number, groups: Int32Array[]): Inversion {
    this.inverted += images.invert(centre, groups).count;
    return images;
  }

  private isPauseDue(): boolean {
    if (this.hull.work < NUMBERS_BETWEEN_PAUSES) return false;
    this.hull.work = 0;
    return true;
  }
}
