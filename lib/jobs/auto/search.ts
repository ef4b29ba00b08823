// The order in which candidates are tried. The likeliest come first, so that a search cut short still has an answer.
import { keptShare } from "../../evaluation/pareto.ts";
import { type Goal, least, type Trial } from "./goal.ts";
import type { Race } from "./race.ts";
import {
  columnProbes,
  FIRST_SHARE,
  type Recipe,
  type Selector,
  SHARES,
  selfSizing,
  sized,
  variationsOf,
} from "./recipe.ts";

const MOST_REFINING_ROUNDS = 3;
/** How many places along SHARES a walk moves until it has a size on each side of the goal. */
const STRIDE = 3;

export class Search {
  private selectors: Selector[] = [];

  constructor(
    private readonly race: Race,
    private readonly goal: Goal,
    private readonly shape: { columns: number; classes: number },
    private readonly signal?: AbortSignal,
  ) {}

  /** `base` has the scaling that suits all rows best. */
  async run(base: Recipe): Promise<void> {
    await this.findSize(base, FIRST_SHARE);
    await this.tryAll(selfSizing(base));
    this.selectors = await this.findSelectors(base);
    for (const selector of this.selectors) await this.findSize({ ...base, selector }, FIRST_SHARE);
    for (let round = 0; round < MOST_REFINING_ROUNDS; round++) {
      const { leader } = this.race;
      if (leader) await this.refine(leader);
      if (this.race.leader === leader) break;
    }
  }

  private async tryAll(recipes: Recipe[], isProbe = false): Promise<Trial[]> {
    const trials: Trial[] = [];
    for (const recipe of recipes) {
      const trial = await this.race.run(recipe, this.signal, isProbe);
      if (trial) trials.push(trial);
    }
    return trials;
  }

  /** The most accurate choice of columns, and the narrowest that leaves half of the allowed loss to the rows. */
  private async findSelectors(base: Recipe): Promise<Selector[]> {
    const probes = await this.tryAll(columnProbes(base, this.shape.columns).flat(), true);
    const finished = probes.filter(({ dropped }) => !dropped);
    const allowed = this.goal.keep === null ? this.goal.maxLoss / 2 : 0;
    const usable = finished.filter(({ loss }) => loss <= allowed);
    const chosen = [
      least(usable, (trial) => [trial.loss, keptShare(trial)]),
      least(usable, (trial) => [keptShare(trial), trial.loss]),
    ];
    return [...new Set(chosen)].flatMap((trial) => trial?.recipe.selector ?? []);
  }

  private findSize(base: Recipe, start: number): Promise<void> {
    return this.goal.keep === null ? this.walkSizes(base, start) : this.fillSize(base, this.goal.keep);
  }

  /** Brackets the smallest share that meets the goal safely, then halves the bracket. */
  private async walkSizes(base: Recipe, start: number): Promise<void> {
    const columnShare = (base.selector?.keep ?? this.shape.columns) / this.shape.columns;
    const limit = this.goal.sizeToBeat(this.race.leader);
    let tooSmall = -1;
    let enough = SHARES.findLastIndex((share) => 100 * share * columnShare <= limit) + 1;
    let place = Math.min(SHARES.indexOf(start), enough - 1);
    while (place > tooSmall && place < enough) {
      const trial = await this.race.run(sized(base, SHARES[place]), this.signal);
      if (!trial) return;
      const passes = this.goal.meetsSafely(trial);
      if (passes && trial.mostRows <= this.shape.classes) return;
      if (passes) enough = place;
      else tooSmall = place;
      const middle = Math.round((tooSmall + enough) / 2);
      place = Math.max(place - STRIDE, Math.min(place + STRIDE, middle));
    }
  }

  /** Rare classes get a prototype beyond their share, so the size asked for may have to be less than the goal's. */
  private async fillSize(base: Recipe, keep: number): Promise<void> {
    const trial = await this.race.run(sized(base, keep), this.signal);
    const fewer = trial ? this.goal.mostRows - this.goal.excess(trial) : 0;
    if (fewer >= 1 && fewer < this.goal.mostRows) await this.race.run(sized(base, fewer), this.signal);
  }

  /** Varies the leader, and the smaller candidate that came nearest to the goal, and resizes whatever gains by it. */
  private async refine(leader: Trial): Promise<void> {
    const smaller = this.race.trials.filter((trial) => keptShare(trial) < keptShare(leader));
    const nearMiss = this.goal.keep === null ? least(smaller, ({ loss }) => [loss]) : undefined;
    const anchors = nearMiss ? [nearMiss, leader] : [leader];
    const varied = await this.tryAll(anchors.flatMap(({ recipe }) => variationsOf(recipe, this.selectors)));
    if (this.goal.keep !== null) return;
    const passing = varied.filter((trial) => trial.recipe.keep !== null && this.goal.meetsSafely(trial));
    const promising = [least(passing, (trial) => [keptShare(trial), trial.loss]), least(passing, ({ loss }) => [loss])];
    for (const trial of new Set(promising)) {
      if (trial?.recipe.keep) await this.walkSizes(trial.recipe, trial.recipe.keep);
    }
  }
}
