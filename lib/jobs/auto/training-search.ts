// The search for real rows that train the judge.
import type { Notice } from "../../base/notice.ts";
import { keptShare } from "../../evaluation/pareto.ts";
import type { Trial } from "./goal.ts";
import type { Race } from "./race.ts";
import { samplerFor } from "./recipe.ts";
import { type Shape, Sizer } from "./sizes.ts";

const [FIRST_SHARE, MOST_SHARE] = [0.1, 0.85];

export class TrainingSearch {
  private readonly sizer: Sizer;
  private readonly sampler: string;

  constructor(
    private readonly race: Race,
    shape: Shape,
  ) {
    this.sizer = new Sizer(race, shape, MOST_SHARE);
    this.sampler = samplerFor(shape.classes);
  }

  async run(): Promise<void> {
    const { race, sizer, sampler } = this;
    const { base, isLearnable } = race.yardstick;
    // With nothing to learn, any lead of chosen rows would be luck.
    if (!isLearnable) return sizer.findSize({ ...base, reducer: sampler }, FIRST_SHARE);
    await race.spending(0.5, () => sizer.findSize({ ...base, reducer: "guided" }, FIRST_SHARE));
    const start = race.leader?.recipe.keep ?? FIRST_SHARE;
    // The columns may take a quarter of the loss. The rest buys more when it is spent on rows.
    const allowed = race.goal.keep === null ? race.goal.maxLoss / 4 : 0;
    const selectors = await race.spending(0.4, () => sizer.findColumns(base, "forest-importance", allowed, true));
    for (const selector of selectors) {
      await race.spending(0.8, () => sizer.findSize({ ...base, selector, reducer: "guided" }, start));
    }
    for (const columns of new Set([race.leader?.recipe.selector ?? null, null])) {
      await sizer.findSize({ ...base, selector: columns, reducer: sampler }, FIRST_SHARE);
    }
  }

  /** A fair sample is worth more than chosen rows, unless those clearly beat it or it misses a goal that they meet. */
  async orRandom(leader: Trial, noticed: Notice[]): Promise<Trial> {
    const { race, sampler } = this;
    const { goal } = race;
    const { recipe } = leader;
    const random = recipe.reducer && (await race.runToEnd({ ...recipe, reducer: sampler }));
    if (!random) return leader;
    if (recipe.reducer !== sampler) {
      const isWorse =
        (goal.meets(leader) && !goal.meets(random)) ||
        (goal.meetsSafely(leader) && !goal.meetsSafely(random)) ||
        goal.excess(random) > goal.excess(leader) ||
        keptShare(random) >= 100;
      if (isWorse || (await race.duel(recipe, random.recipe)).outcome === "better") return leader;
    }
    const text = "No chosen rows did clearly better than a random sample, so the result is one.";
    noticed.push({ kind: "random-sample", level: "info", text });
    return random;
  }
}
