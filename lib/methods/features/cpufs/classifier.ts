// The regression part of CPUFS: alpha |X W - F|^2 + beta sum |row of W|, where each column of W is an image of rank one.
import { sum } from "../../../base/summaries.ts";
import type { Work } from "../../../base/work.ts";
import { type Matrix, mapCells } from "../../../data/matrix.ts";
import { add, innerProduct, rowNorms, scale, scaleRows, squaredNorm, subtract } from "../../../linalg/elementwise.ts";
import type { PackedMatrix } from "../../../linalg/packed-matrix.ts";
import { contract, pixelsOf, type RankOneImages, type Side } from "./rank-one-images.ts";

interface Regression {
  /** X and X' */
  rows: PackedMatrix;
  columns: PackedMatrix;
  alpha: number;
  beta: number;
  nonNegative: boolean;
}

/** The factors, and what follows from them alone. */
export interface Classifier {
  images: RankOneImages;
  /** W */
  weights: Matrix;
  /** The length of each row of W. */
  scores: Float64Array;
  /** X W */
  predicted: Matrix;
}

const MOST_HALVINGS = 60;
/** Where the gradient is 0 every step is accepted, and the size would double without end. */
const LARGEST_STEP = 1e12;

export class ClassifierTrainer {
  private readonly stepSizes: Record<Side, number> = { down: 1, across: 1 };

  constructor(private readonly regression: Regression) {}

  *classifierOf(images: RankOneImages): Work<Classifier> {
    const weights = pixelsOf(images);
    return { images, weights, scores: rowNorms(weights), predicted: yield* this.regression.rows.times(weights) };
  }

  loss({ predicted, scores }: Classifier, targets: Matrix): number {
    const { alpha, beta } = this.regression;
    return alpha * squaredNorm(subtract(predicted, targets)) + beta * sum(scores);
  }

  *gradient({ images, weights, scores, predicted }: Classifier, targets: Matrix, side: Side): Work<Matrix> {
    const { columns, alpha, beta } = this.regression;
    const ofMisfit = yield* columns.times(scale(subtract(predicted, targets), 2 * alpha));
    const ofPenalty = scaleRows(
      weights,
      scores.map((score) => beta / Math.max(score, 1e-12)),
    );
    return contract(add(ofMisfit, ofPenalty), images, side);
  }

  /** A projected gradient step on one factor, halved until it lowers the loss enough (Armijo's rule). */
  *step(classifier: Classifier, targets: Matrix, side: Side): Work<Classifier> {
    const old = classifier.images[side];
    const loss = this.loss(classifier, targets);
    const gradient = yield* this.gradient(classifier, targets, side);
    let size = Math.min(2 * this.stepSizes[side], LARGEST_STEP);
    for (let halvings = 0; halvings <= MOST_HALVINGS; halvings++, size /= 2) {
      const moved = add(old, gradient, -size);
      const factor = this.regression.nonNegative ? positivePart(moved) : moved;
      const tried = yield* this.classifierOf({ ...classifier.images, [side]: factor });
      if (this.loss(tried, targets) <= loss + 1e-4 * innerProduct(gradient, subtract(factor, old))) {
        this.stepSizes[side] = size;
        return tried;
      }
    }
    return classifier;
  }
}

export function positivePart(a: Matrix): Matrix {
  return mapCells(a, (value) => Math.max(value, 0));
}
