// The candidates that are worth showing. Little computation, so that a page can import it cheaply.
import { keptShare } from "../../evaluation/pareto.ts";
import type { AutoCandidate, Standing } from "./summary.ts";

export const STANDING_WORDS: Record<Standing, string> = {
  "all-rows": "not reduced",
  within: "within the goal",
  narrow: "too close to call",
  "too-lossy": "loses too much",
  "too-large": "too large",
  stopped: "stopped early",
  guessing: "no better than guessing",
  class: "gives up a class",
};

/** The `named` ones and the front, smallest first. Of several that tie in size and loss, one stands for all. */
export function shortlistOf(
  candidates: readonly AutoCandidate[],
  named: readonly (string | undefined)[],
): AutoCandidate[] {
  const listed = candidates.filter(({ pipeline }) => named.includes(pipeline));
  const ties = (a: AutoCandidate, b: AutoCandidate): boolean =>
    Math.abs(keptShare(a) - keptShare(b)) + Math.abs(a.loss - b.loss) < 1e-9;
  for (const one of candidates) if (one.pareto && !listed.some((other) => ties(one, other))) listed.push(one);
  return listed.sort((a, b) => keptShare(a) - keptShare(b));
}
