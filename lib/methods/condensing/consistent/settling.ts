import type { CanonicalSet } from "../canonical-set.ts";

/** Decides from the members that a row has met whether they classify it well enough. All distances are squared. */
export interface SettlingRule {
  /** How many of the nearest members, of the row's own class and of the others, can matter. */
  readonly depth: number;
  meet(row: number, member: number, distance: number): void;
  /** `nearest` is the distance to the row's nearest member. */
  isSettled(row: number, nearest: number): boolean;
  /**
   * A member farther from the row than this cannot change the verdict, now or later. `enough` is a distance within
   * which `depth` members are known to lie.
   */
  horizon(row: number, nearest: number, enough: number): number;
}

/** Settled when the nearest enemy among the members is more than 1 + alpha times as far as the nearest member. */
export class MarginRule implements SettlingRule {
  readonly depth = 1;
  private readonly labels: Int32Array;
  private readonly factor: number;
  private readonly enemyDistances: Float64Array;

  constructor(set: CanonicalSet, alpha = 0) {
    this.labels = set.labels;
    this.factor = (1 + alpha) * (1 + alpha);
    this.enemyDistances = new Float64Array(set.rows).fill(Number.POSITIVE_INFINITY);
  }

  meet(row: number, member: number, distance: number): void {
    if (this.labels[member] !== this.labels[row] && distance < this.enemyDistances[row]) {
      this.enemyDistances[row] = distance;
    }
  }

  isSettled(row: number, nearest: number): boolean {
    return this.factor * nearest < this.enemyDistances[row];
  }

  horizon(_row: number, nearest: number): number {
    return this.factor * nearest;
  }
}

/**
 * Settled when the row's class wins the vote of its k nearest members outright, however ties in distance are broken:
 * enemies come first among equals, and where not all tied enemies fit, those that do are counted for the strongest rival.
 */
export class VoteRule implements SettlingRule {
  /** One more than k, to see a tie at the last place. */
  readonly depth: number;
  private readonly labels: Int32Array;
  /** For each row, the classes of its nearest members and the distances to them. -1 marks an empty place. */
  private readonly voters: Int32Array;
  private readonly distances: Float64Array;
  private readonly votes: Int32Array;

  constructor(set: CanonicalSet, k: number) {
    this.depth = Math.min(k, set.rows) + 1;
    this.labels = set.labels;
    this.voters = new Int32Array(set.rows * this.depth).fill(-1);
    this.distances = new Float64Array(set.rows * this.depth).fill(Number.POSITIVE_INFINITY);
    this.votes = new Int32Array(set.classCount);
  }

  meet(row: number, member: number, distance: number): void {
    const { voters, distances, depth } = this;
    const own = this.labels[row];
    const label = this.labels[member];
    const first = row * depth;
    let place = first + depth;
    for (; place > first; place--) {
      const ahead = place - 1;
      const passes =
        distance === distances[ahead] ? voters[ahead] === own && label !== own : distance < distances[ahead];
      if (!passes && voters[ahead] >= 0) break;
      if (place === first + depth) continue;
      voters[place] = voters[ahead];
      distances[place] = distances[ahead];
    }
    if (place === first + depth) return;
    voters[place] = label;
    distances[place] = distance;
  }

  isSettled(row: number): boolean {
    const { voters, distances, votes } = this;
    const own = this.labels[row];
    const first = row * this.depth;
    const spare = first + this.depth - 1;
    const contested = voters[spare] >= 0 && voters[spare] !== own ? distances[spare] : -1;
    let friends = 0;
    let rival = 0;
    let undecided = 0;
    for (let place = first; place < spare && voters[place] >= 0; place++) {
      if (voters[place] === own) friends++;
      else if (distances[place] === contested) undecided++;
      else rival = Math.max(rival, ++votes[voters[place]]);
    }
    for (let place = first; place < spare && voters[place] >= 0; place++) votes[voters[place]] = 0;
    return friends > rival + undecided;
  }

  horizon(row: number, _nearest: number, enough: number): number {
    return Math.min(enough, this.distances[(row + 1) * this.depth - 2]);
  }
}
