import { type Work, within } from "../../../base/work.ts";
import type { Dataset } from "../../../data/dataset.ts";
import { squaredDistance } from "../../../neighbors/distance.ts";
import { GrowingSet } from "../../../neighbors/growing-set.ts";
import { WeightSearch } from "./best-weight.ts";
import { RecentSpoilers } from "./recent-spoilers.ts";
import { Unvisited } from "./unvisited.ts";
import { similarityOf, WeightedRows } from "./weighted-rows.ts";

export interface Learning {
  epochs: number;
  /** The fewest rows, net, that a weight must mend. */
  leastGain: number;
  tau: number;
  maxDistance: number;
  /** 1 for each row that keeps its weight of 1. */
  fixed: Uint8Array | null;
}

export interface LearnedWeights {
  weights: Float64Array;
  /** The rows that leave-one-out gets wrong, at the start and after each pass. */
  errors: number[];
}

const FIRST_RUN = 128;
/** A scan longer than this is worth sparing the next row. */
const LONG_SCAN = 1024;
const SPOILERS_KEPT = 48;
const CELLS_PER_PAUSE = 8e6;

/** Gives each row in turn the weight that leaves the fewest leave-one-out errors, all other weights as they are. */
export function* learnWeights(data: Dataset, learning: Learning): Work<LearnedWeights> {
  const { epochs, maxDistance, fixed } = learning;
  using all = GrowingSet.of(data);
  using visited = new WeightedRows(data, maxDistance);
  using recent = new RecentSpoilers(data);
  using unvisited = new Unvisited(data, all, maxDistance);
  const learner = new Learner(data, learning, all, visited, unvisited, recent);
  yield* within(0, 0.05, unvisited.renew());
  for (let row = 0; row < data.rows; row++) learner.findStrongest(row);

  const weights = new Float64Array(data.rows).fill(1);
  const errors = [learner.errors];
  for (let visit = 0; visit < epochs * data.rows; visit++) {
    const row = visit % data.rows;
    const progress = 0.05 + (0.95 * visit) / (epochs * data.rows);
    if (visit < data.rows) unvisited.start = row + 1;
    if (unvisited.stale) yield* within(progress, progress, unvisited.renew());
    visited.remove(row);
    if (!fixed?.[row]) {
      for (const follower of learner.takeFollowers(row)) {
        learner.findStrongest(follower);
        if (learner.needsPause()) yield progress;
      }
      const isLast = visited.size + unvisited.size === 0;
      weights[row] = learner.bestWeight(row) || (isLast ? weights[row] : 0);
      if (weights[row] > 0) learner.capture(row, weights[row]);
    }
    if (weights[row] > 0) visited.add(row, weights[row]);
    if (row === data.rows - 1) errors.push(learner.errors);
    if (learner.needsPause()) yield progress;
  }
  return { weights, errors };
}

/** For each row, the other row that is strongest for it, and so decides its class. */
class Learner {
  private readonly leader: Int32Array;
  private readonly strength: Float64Array;
  private readonly isRight: Uint8Array;
  private readonly wrongByClass: Set<number>[];
  /** The rows that each has led. Some may have moved on. */
  private readonly followers: number[][];
  /** For each row, the next one of another class. */
  private readonly runEnds: Int32Array;
  private pairs = Number.POSITIVE_INFINITY;

  constructor(
    private readonly data: Dataset,
    private readonly learning: Learning,
    private readonly all: GrowingSet,
    private readonly visited: WeightedRows,
    private readonly unvisited: Unvisited,
    private readonly recent: RecentSpoilers,
  ) {
    this.leader = new Int32Array(data.rows);
    this.strength = new Float64Array(data.rows);
    this.isRight = new Uint8Array(data.rows).fill(1);
    this.wrongByClass = data.classes.map(() => new Set());
    this.runEnds = new Int32Array(data.rows);
    for (let row = data.rows - 1; row >= 0; row--) {
      this.runEnds[row] = data.labels[row] === data.labels[row + 1] ? this.runEnds[row + 1] : row + 1;
    }
    this.followers = Array.from({ length: data.rows }, () => []);
  }

  get errors(): number {
    return this.wrongByClass.reduce((count, wrong) => count + wrong.size, 0);
  }

  needsPause(): boolean {
    const due = this.pairs * (this.data.cols + 8) > CELLS_PER_PAUSE;
    if (due) this.pairs = 0;
    return due;
  }

  takeFollowers(row: number): number[] {
    return this.followers[row].splice(0).filter((follower) => this.leader[follower] === row);
  }

  findStrongest(row: number): void {
    const strongest = this.visited.strongestFor(this.data, row, row);
    this.pairs += this.visited.size + 50 + this.unvisited.compete(strongest, row);
    this.follow(row, strongest.row, strongest.strength);
  }

  /** Most rows get no weight, and a few hundred rows that it would spoil are usually enough to show that. */
  bestWeight(row: number): number {
    const { data, runEnds, recent } = this;
    const { leastGain, tau } = this.learning;
    const mending = this.mendingScores(row);
    if (mending.length < leastGain) return 0;
    if (recent.rows.length > 0) {
      const trial = new WeightSearch(mending, leastGain);
      this.addSpoilers(trial, row, recent.set.distancesFrom(data, row), (place) => recent.rows[place]);
      if (!trial.narrow()) return 0;
    }
    const search = new WeightSearch(mending, leastGain);
    let scanned = 0;
    for (let first = 0; search.narrow(); ) {
      if (data.labels[first] === data.labels[row]) first = runEnds[first];
      if (first === data.rows) return search.bestWeight(tau);
      const start = first;
      first = Math.min(data.rows, start + FIRST_RUN + Math.min(scanned >> 1, LONG_SCAN));
      this.addSpoilers(search, row, this.all.distancesFrom(data, row, start, first), (place) => start + place);
      scanned += first - start;
    }
    if (scanned > LONG_SCAN) for (const spoiler of search.firstSpoilt(SPOILERS_KEPT)) recent.add(spoiler);
    return 0;
  }

  private addSpoilers(
    search: WeightSearch,
    row: number,
    distances: Float64Array,
    rowAt: (place: number) => number,
  ): void {
    const { strength, isRight } = this;
    const { labels } = this.data;
    for (let place = 0; place < distances.length; place++) {
      const other = rowAt(place);
      if (!isRight[other] || labels[other] === labels[row]) continue;
      const similarity = similarityOf(distances[place], this.learning.maxDistance);
      if (similarity > 0) search.addSpoiling(strength[other] / similarity, other);
    }
    this.pairs += distances.length;
  }

  capture(row: number, weight: number): void {
    const distances = this.all.distancesFrom(this.data, row);
    for (let other = 0; other < distances.length; other++) {
      const strength = weight * similarityOf(distances[other], this.learning.maxDistance);
      if (strength > this.strength[other] && other !== row) this.follow(other, row, strength);
    }
    this.pairs += distances.length;
  }

  private mendingScores(row: number): Float64Array {
    const { data, strength } = this;
    const wrong = this.wrongByClass[data.labels[row]];
    const scores = new Float64Array(wrong.size < this.learning.leastGain ? 0 : wrong.size);
    let count = 0;
    for (const other of scores.length > 0 ? wrong : []) {
      const similarity = similarityOf(Math.sqrt(squaredDistance(data, row, data, other)), this.learning.maxDistance);
      if (similarity > 0 && other !== row) scores[count++] = strength[other] / similarity;
    }
    this.pairs += 50 + 8 * count;
    return scores.subarray(0, count).sort();
  }

  private follow(row: number, leader: number, strength: number): void {
    const { labels } = this.data;
    const isRight = Number(leader >= 0 && labels[leader] === labels[row]);
    this.leader[row] = leader;
    this.strength[row] = strength;
    if (leader >= 0) this.followers[leader].push(row);
    if (isRight === this.isRight[row]) return;
    this.isRight[row] = isRight;
    if (isRight) this.wrongByClass[labels[row]].delete(row);
    else this.wrongByClass[labels[row]].add(row);
  }
}
