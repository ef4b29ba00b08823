// The search for prototypes that predict by themselves. The likeliest come first, so that one cut short has an answer.

import { keptShare } from "../../evaluation/pareto.ts";
import { least, type Trial } from "./goal.ts";
import type { Race } from "./race.ts";
import { ALL_ROWS, FOREST, type Recipe, type Selector, samplerFor, selfSizing, variationsOf } from "./recipe.ts";
import { type Shape, Sizer } from "./sizes.ts";

const [FIRST_SHARE, MOST_SHARE] = [0.02, 0.5];
const MOST_REFINING_ROUNDS = 3;
/** It learns its own space, so no scaling, editing or shuffling is tried with it. */
const DISTILLED: Recipe = { ...ALL_ROWS, reducer: "distil" };

export class ModelSearch {
  private selectors: Selector[] = [];
  private readonly sizer: Sizer;

  constructor(
    private readonly race: Race,
    private readonly shape: Shape,
  ) {
    this.sizer = new Sizer(race, shape, MOST_SHARE);
  }

  async run(): Promise<void> {
    const { race, sizer, shape } = this;
    const { base } = race.yardstick;
    const sized = { ...base, reducer: shape.classes > 0 ? "snp" : samplerFor(0) };
    // One quick answer. Its larger sizes are dear, and needless where `distil` meets the goal with fewer rows.
    await race.spending(0.15, () => race.run({ ...sized, keep: race.goal.keep ?? FIRST_SHARE }));
    await race.spending(0.75, () => sizer.findSize(DISTILLED, FIRST_SHARE));
    await race.spending(0.75, () => this.narrowDistilled());
    await sizer.findSize(sized, FIRST_SHARE);
    if (shape.classes > 0) await this.tryAll(selfSizing(base));
    await this.findSelectors(base);
    for (const selector of this.selectors) await sizer.findSize({ ...sized, selector }, FIRST_SHARE);
    for (let round = 0; round < MOST_REFINING_ROUNDS; round++) {
      const { leader } = race;
      if (leader) await this.refine(leader);
      if (race.leader === leader) break;
    }
  }

  /** What fewer columns may lose: half of all, which leaves the other half to the rows. */
  private get columnLoss(): number {
    const { keep, maxLoss } = this.race.goal;
    return keep === null ? maxLoss / 2 : 0;
  }

  private async tryAll(recipes: Recipe[]): Promise<Trial[]> {
    const trials: Trial[] = [];
    for (const recipe of recipes) {
      const trial = await this.race.run(recipe);
      if (trial) trials.push(trial);
    }
    return trials;
  }

  /** Its teacher, a forest, shows far more cheaply which columns can go. */
  private async narrowDistilled(): Promise<void> {
    const { race, sizer } = this;
    const best = race.goal.leader(race.trials.filter(({ recipe }) => recipe.reducer === DISTILLED.reducer));
    if (!best?.recipe.keep) return;
    const [selector] = await sizer.findColumns(FOREST, "forest-importance", this.columnLoss / 2, false);
    if (selector) await sizer.findSize({ ...DISTILLED, selector }, best.recipe.keep);
  }

  /** The most accurate choice of columns for 1-NN, and the narrowest that will do. */
  private async findSelectors(base: Recipe): Promise<void> {
    const found: Selector[] = [];
    for (const method of this.shape.classes > 0 ? ["fisher", "relieff"] : ["forest-importance"]) {
      found.push(...(await this.sizer.findColumns(base, method, this.columnLoss, true)));
    }
    const probes = await this.tryAll(found.map((selector) => ({ ...base, selector })));
    const chosen = [
      least(probes, (trial) => [trial.loss, keptShare(trial)]),
      least(probes, (trial) => [keptShare(trial), trial.loss]),
    ];
    this.selectors = [...new Set(chosen)].flatMap((trial) => trial?.recipe.selector ?? []);
  }

  /** Varies the leader, and the smaller candidate that came nearest to the goal, and resizes whatever gains by it. */
  private async refine(leader: Trial): Promise<void> {
    const { goal, trials } = this.race;
    const smaller = trials.filter((trial) => keptShare(trial) < keptShare(leader));
    const nearMiss = goal.keep === null ? least(smaller, ({ loss }) => [loss]) : undefined;
    const anchors = [nearMiss ?? leader, leader].filter(({ recipe }) => recipe.reducer !== DISTILLED.reducer);
    const varied = await this.tryAll(
      anchors.flatMap(({ recipe }) => variationsOf(recipe, this.selectors, this.shape.classes > 0)),
    );
    if (goal.keep !== null) return;
    const passing = varied.filter((trial) => trial.recipe.keep !== null && goal.meetsSafely(trial));
    const promising = [least(passing, (trial) => [keptShare(trial), trial.loss]), least(passing, ({ loss }) => [loss])];
    for (const trial of new Set(promising)) {
      if (trial?.recipe.keep) await this.sizer.findSize(trial.recipe, trial.recipe.keep);
    }
  }
}
