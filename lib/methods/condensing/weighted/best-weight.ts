// The best weight for one row, given all others. A row's score is the weight above which it is captured. Capturing
// mends a wrong row of the same class and spoils a right row of another.
import { countBelow } from "../../../base/indices.ts";

/** Scores nearer than this share of each other cannot be parted by a weight. */
const TIE = 1e-12;

export class WeightSearch {
  /** Only this many of the lowest mending scores can still be worth reaching. */
  private viable: number;
  /** For each mending score, the spoiling scores up to it that are above the one before. */
  private readonly spoiledAt: Int32Array;
  private readonly spoiling: number[] = [];
  private readonly spoilers: number[] = [];
  private limit = 0;
  /** The lowest spoiling score that was above the limit. */
  private beyond = Number.POSITIVE_INFINITY;

  /** `mending` is ascending. A weight is taken only for a net gain of `leastGain` rows over the best before it. */
  constructor(
    private readonly mending: Float64Array,
    private readonly leastGain: number,
  ) {
    this.viable = mending.length;
    this.spoiledAt = new Int32Array(mending.length + 1);
    this.narrow();
  }

  addSpoiling(score: number, row: number): void {
    if (score > this.limit) {
      if (score < this.beyond) this.beyond = score;
    } else {
      this.spoiling.push(score);
      this.spoilers.push(row);
      this.spoiledAt[countBelow(this.mending, score)]++;
    }
  }

  /** Drops the mending scores that the spoiling ones so far already outweigh, and says whether any is left. */
  narrow(): boolean {
    let viable = 0;
    for (let place = 0, spoiled = 0; place < this.viable; place++) {
      spoiled += this.spoiledAt[place];
      if (place + 1 - spoiled >= this.leastGain) viable = place + 1;
    }
    this.viable = viable;
    // Scores that tie with the last viable one, even by way of each other, must stay in view.
    if (viable > 0) this.limit = this.mending[viable - 1] * (1 + 1e4 * TIE);
    return viable > 0;
  }

  /** Up to `count` of the rows that are spoilt first. */
  firstSpoilt(count: number): number[] {
    const cut = Float64Array.from(this.spoiling).sort()[Math.min(count, this.spoiling.length) - 1];
    return this.spoilers.filter((_, place) => this.spoiling[place] <= cut).slice(0, count);
  }

  /** Once every spoiling score is in: midway between two scores, `tau` past the last, or 0 if nothing gains. */
  bestWeight(tau: number): number {
    const { mending, limit, leastGain } = this;
    const spoiling = Float64Array.from([...this.spoiling, this.beyond]).sort();
    let [mended, spoiled, top, weight] = [0, 0, 0, 0];
    const nextScore = (): number => Math.min(mending[mended] ?? Number.POSITIVE_INFINITY, spoiling[spoiled]);
    for (let score = nextScore(); score <= limit; score = nextScore()) {
      if (mending[mended] === score) mended++;
      else spoiled++;
      const next = nextScore();
      if (next <= score * (1 + TIE) || mended - spoiled < top + leastGain) continue;
      top = mended - spoiled;
      weight = Number.isFinite(next) ? (score + next) / 2 : score * (1 + tau) || 1;
    }
    return weight;
  }
}
