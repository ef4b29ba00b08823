import { countOf } from "../../../base/wording.ts";
import { type Work, within } from "../../../base/work.ts";
import type { Context, Shape } from "../../method.ts";
import type { CanonicalSet } from "../canonical-set.ts";
import { inputRows, type Selection } from "../guaranteed.ts";
import type { GrowingSubset } from "./growing-subset.ts";

/** Adds the rows that `choose` names, round after round, until every row is settled. Each round is a frame. */
export function* growInRounds(
  set: CanonicalSet,
  subset: GrowingSubset,
  context: Context,
  choose: () => Work<Int32Array>,
): Work<Selection> {
  let rounds = 0;
  while (subset.unsettled > 0) {
    const added = yield* within(subset.progress, subset.progress, choose());
    yield* subset.add(added);
    rounds++;
    context.frame(() => ({
      caption: describeRound(rounds, added.length, subset.unsettled),
      kept: inputRows(set, subset.members()),
    }));
  }
  return {
    members: subset.members(),
    distances: subset.distances,
    figures: { rounds, skippedDistances: subset.skipped },
  };
}

/** A guess at the size of a consistent subset. */
export function typicalSize({ rows }: Shape): number {
  return Math.min(rows / 4, 15 * Math.sqrt(rows));
}

function describeRound(round: number, added: number, unsettled: number): string {
  const left =
    unsettled === 0
      ? "Every row is now classified safely"
      : `${countOf(unsettled, "row is", "rows are")} not yet classified safely`;
  return `Round ${round} adds ${countOf(added, "row")}. ${left}.`;
}
