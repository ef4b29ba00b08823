// Finds how few rows, and how few columns, one method needs.
import type { Trial } from "./goal.ts";
import type { Race } from "./race.ts";
import { columnCounts, type Recipe, type Selector, SHARES } from "./recipe.ts";

export interface Shape {
  columns: number;
  /** 0 for numeric targets. */
  classes: number;
}

/** How many places along SHARES a walk moves until it has a size on each side of the goal. */
const STRIDE = 3;

export class Sizer {
  constructor(
    private readonly race: Race,
    private readonly shape: Shape,
    /** The largest share of the rows that is worth trying. */
    private readonly mostShare: number,
  ) {}

  /** Tries `base`, whose reducer takes a size, at the sizes that the goal calls for. */
  async findSize(base: Recipe, start: number): Promise<void> {
    const { keep } = this.race.goal;
    if (keep !== null) return this.fillSize(base, keep);
    const first = Math.min(SHARES.indexOf(start), this.ceilingFor(base) - 1);
    if (await this.walk(base, first, this.ceilingFor(base))) return;
    // On noisy data fewer prototypes can do better. Where they do not, they show the knee of the curve.
    const { leader, goal } = this.race;
    const lower = first - STRIDE - 1;
    if (lower < 0 || (leader && goal.meetsSafely(leader))) return;
    await this.walk(base, lower, lower + 1);
  }

  /** The narrowest choice of columns that loses at most `allowed` against `base`, and the one that loses least. */
  async findColumns(base: Recipe, method: string, allowed: number, areCandidates: boolean): Promise<Selector[]> {
    const usable: { selector: Selector; loss: number }[] = [];
    let misses = 0;
    for (const keep of columnCounts(this.shape.columns)) {
      const selector = { method, keep };
      const reading = await this.race.probe({ ...base, selector }, base, allowed, areCandidates);
      if (reading && reading.loss <= allowed) usable.push({ selector, loss: reading.loss });
      // A near miss may be bad luck. After a clear one, fewer columns are not tried.
      else if (!reading || ++misses === 2) break;
    }
    const best = usable.findLast(({ loss }) => usable.every((other) => other.loss >= loss));
    return [...new Set([usable.at(-1), best])].flatMap((found) => found?.selector ?? []);
  }

  /** The first place in SHARES that is too large to take the lead. */
  private ceilingFor({ selector }: Recipe): number {
    const { goal, leader } = this.race;
    const columnShare = (selector?.keep ?? this.shape.columns) / this.shape.columns;
    const limit = Math.min(this.mostShare, goal.sizeToBeat(leader) / (100 * columnShare));
    return SHARES.findLastIndex((share) => share <= limit) + 1;
  }

  /** Brackets the smallest share that meets the goal safely, then halves the bracket. Says whether it found one. */
  private async walk(base: Recipe, start: number, ceiling: number): Promise<boolean> {
    let [tooSmall, enough] = [-1, ceiling];
    let missed: Trial | undefined;
    for (let place = start; place > tooSmall && place < enough; ) {
      const trial = await this.race.run({ ...base, keep: SHARES[place] });
      if (!trial) break;
      const passes = this.race.goal.meetsSafely(trial);
      if (passes && trial.mostRows <= Math.max(2, this.shape.classes)) return true;
      if (!passes && enough === ceiling && missed && this.hasLevelledOff(missed, trial)) break;
      if (passes) enough = place;
      else [tooSmall, missed] = [place, trial];
      const middle = Math.round((tooSmall + enough) / 2);
      place = Math.max(place - STRIDE, Math.min(place + STRIDE, middle));
    }
    return enough < ceiling;
  }

  /** Many more rows brought nothing, and the goal is clearly out of reach. */
  private hasLevelledOff(smaller: Trial, larger: Trial): boolean {
    const isOutOfReach = larger.loss - 2 * larger.noise > this.race.goal.maxLoss;
    return isOutOfReach && !smaller.fault && larger.mostRows > 2 * smaller.mostRows && larger.loss >= smaller.loss;
  }

  /** Rare classes get a row beyond their share, so the size asked for may have to be less than the goal's. */
  private async fillSize(base: Recipe, keep: number): Promise<void> {
    const { goal } = this.race;
    const trial = await this.race.run({ ...base, keep });
    const fewer = trial ? goal.mostRows - goal.excess(trial) : 0;
    if (fewer >= 1 && fewer < goal.mostRows) await this.race.run({ ...base, keep: fewer });
  }
}
