// Rows chosen for a forest alone can train a linear model worse than random ones, so such a model has a say too. To
// first order, a row moves its lines by the inverse Hessian times the row's own gradient (Koh and Liang, ICML 2017).
import { gather, sequence } from "../../../base/indices.ts";
import type { Random } from "../../../base/random.ts";
import { type Work, within } from "../../../base/work.ts";
import { zeros } from "../../../data/matrix.ts";
import type { Goal } from "../../../learners/goal.ts";
import { addMultiple, dot } from "../../../learners/lbfgs.ts";
import { fitLogistic } from "../../../learners/linear.ts";
import type { ResidentPoints } from "../../../learners/resident-points.ts";
import { softmaxRows } from "../../../learners/softmax.ts";

const FITTING_STEPS = 12;
const SOLVING_STEPS = 10;
const LEAST_AUDIENCE = 2000;
/** Ridge regression's penalty, per column. */
const RIDGE_PENALTY = 0.3;
/** Probabilities are raised to this power when right answers are counted softly. */
const SHARPNESS = 2;

export class LinearStudent {
  private readonly outputs: number;
  private lines: Float64Array;
  /** The inverse Hessian times the gradient of the score on all rows. */
  private leverage: Float64Array;

  /** `points` are standardised. */
  constructor(
    private readonly points: ResidentPoints,
    private readonly goal: Goal,
  ) {
    this.outputs = goal.classes > 2 ? goal.classes : 1;
    this.lines = new Float64Array(this.outputs * (points.cols + 1));
    this.leverage = this.lines;
  }

  *learn(kept: Int32Array, random: Random): Work<void> {
    const { points, outputs } = this;
    const { classes, answers } = this.goal;
    if (answers instanceof Float64Array) {
      this.lines = yield* this.solve(kept, points.gradient(kept, gather(answers, kept)), null);
    } else {
      const start = { rows: outputs, cols: points.cols + 1, values: this.lines };
      const options = { lambda: 1, start, mostSteps: FITTING_STEPS };
      this.lines = (yield* within(
        0,
        0,
        fitLogistic(points.pick(kept), gather(answers, kept), classes, options),
      )).lines.values;
    }
    const audience = random.sample(sequence(answers.length), Math.max(LEAST_AUDIENCE, 3 * kept.length));
    const sharpness = classes > 0 ? SHARPNESS : 1;
    const slopes = this.misses(audience, sharpness);
    const factor = (2 * answers.length) / audience.length;
    for (let i = 0; i < audience.length; i++) {
      // The slope of a row's share of the belief is that of its logarithm, times the share.
      const own = answers[audience[i]] - (classes - outputs);
      const share = classes === 0 ? 1 : own < 0 ? 1 + slopes[i] : 1 - slopes[i * outputs + own];
      for (let at = i * outputs; at < (i + 1) * outputs; at++) slopes[at] *= factor * share;
    }
    this.leverage = yield* this.solve(
      kept,
      points.gradient(audience, slopes),
      classes > 0 ? this.beliefs(kept, 1) : null,
    );
  }

  /** For each row, what its presence adds to the rows answered rightly, or takes off the squared error. */
  valuesOf(rows: Int32Array): Float64Array {
    const { outputs } = this;
    const misses = this.misses(rows, 1);
    const effects = this.points.scores(rows, this.leverage);
    const values = new Float64Array(rows.length);
    for (let at = 0; at < misses.length; at++) values[Math.floor(at / outputs)] += misses[at] * effects[at];
    return values;
  }

  /** For each row and line: a probability, or the predicted target. */
  private beliefs(rows: Int32Array, sharpness: number): Float64Array {
    const { classes } = this.goal;
    const scores = this.points.scores(
      rows,
      this.lines.map((weight) => sharpness * weight),
    );
    if (classes === 0) return scores;
    if (classes > 2) return softmaxRows({ rows: rows.length, cols: classes, values: scores }).values;
    const pairs = zeros(rows.length, 2);
    for (let i = 0; i < rows.length; i++) pairs.values[2 * i + 1] = scores[i];
    const { values } = softmaxRows(pairs);
    for (let i = 0; i < rows.length; i++) scores[i] = values[2 * i + 1];
    return scores;
  }

  /** The right answers less the beliefs. */
  private misses(rows: Int32Array, sharpness: number): Float64Array {
    const { outputs } = this;
    const { classes, answers } = this.goal;
    const misses = this.beliefs(rows, sharpness);
    for (let i = 0, at = 0; i < rows.length; i++) {
      const answer = answers[rows[i]];
      for (let k = classes - outputs; k < classes; k++, at++)
        misses[at] = (classes > 0 ? +(answer === k) : answer) - misses[at];
    }
    return misses;
  }

  /** The inverse Hessian of the loss on the kept rows times `vector`, roughly, by conjugate gradients. */
  private *solve(kept: Int32Array, vector: Float64Array, beliefs: Float64Array | null): Work<Float64Array> {
    const solution = new Float64Array(vector.length);
    const left = vector.slice();
    const direction = vector.slice();
    let size = dot(left, left);
    for (let step = 0; step < SOLVING_STEPS && size > 1e-12; step++) {
      const bent = this.timesHessian(kept, direction, beliefs);
      const length = size / dot(direction, bent);
      addMultiple(solution, length, direction);
      addMultiple(left, -length, bent);
      const next = dot(left, left);
      for (let j = 0; j < left.length; j++) direction[j] = left[j] + (next / size) * direction[j];
      size = next;
      yield 0;
    }
    return solution;
  }

  private timesHessian(kept: Int32Array, direction: Float64Array, beliefs: Float64Array | null): Float64Array {
    const { points, outputs } = this;
    const changes = points.scores(kept, direction);
    for (let first = 0; beliefs && first < changes.length; first += outputs) {
      let mean = 0;
      for (let at = first; at < first + outputs; at++) mean += beliefs[at] * changes[at];
      for (let at = first; at < first + outputs; at++) changes[at] = beliefs[at] * (changes[at] - mean);
    }
    const product = points.gradient(kept, changes);
    const width = points.cols + 1;
    const penalty = beliefs ? 1 : RIDGE_PENALTY * points.cols;
    for (let at = 0; at < product.length; at++)
      product[at] += (at % width === points.cols ? 1 : penalty) * direction[at];
    return product;
  }
}
