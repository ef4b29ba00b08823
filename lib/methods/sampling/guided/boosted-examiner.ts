// Boosted trees follow every row that they are given, so sets that teach a forest a target equally well differ
// widely for them. With classes they do not.
import { gather, sequence } from "../../../base/indices.ts";
import type { Random } from "../../../base/random.ts";
import { type Work, within } from "../../../base/work.ts";
import { type Matrix, pickRows } from "../../../data/matrix.ts";
import { binRows } from "../../../learners/bins.ts";
import { askBoosted, boost } from "../../../learners/boosting.ts";
import type { Goal } from "../../../learners/goal.ts";
import { binTable } from "../../models/tree-model.ts";

const BOOSTING = { rounds: 30, rate: 0.15 };
const MOST_AUDIENCE = 3000;

export class BoostedExaminer {
  private readonly audience: Int32Array;
  private readonly asked: Matrix;

  constructor(
    private readonly data: Matrix,
    private readonly goals: Goal[],
    random: Random,
  ) {
    this.audience = random.sample(sequence(data.rows), MOST_AUDIENCE);
    this.asked = pickRows(data, this.audience);
  }

  /** The mean squared error of boosted trees that learn from the kept rows, in standard units. */
  *errorOf(kept: Int32Array): Work<number> {
    const { cuts, binned } = yield* within(0, 0, binTable(pickRows(this.data, kept)));
    const queries = yield* within(0, 0, binRows(this.asked, cuts));
    let error = 0;
    for (const goal of this.goals) {
      const boosted = yield* within(
        0,
        0,
        boost(binned, { ...goal, answers: gather(goal.answers, kept) } as Goal, BOOSTING),
      );
      const { values } = yield* within(0, 0, askBoosted(boosted, queries));
      for (const [place, row] of this.audience.entries()) error += (values[place] - goal.answers[row]) ** 2;
    }
    return error / this.audience.length;
  }
}
