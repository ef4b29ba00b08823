import type { Work } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import { searchSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import { wholeNumber } from "../params.ts";
import { type Reasoned, type Setting, withReasons } from "../reasons.ts";
import { ennVerdict } from "./neighbor-vote.ts";
import { asRound, Sieve } from "./sieve.ts";

export const repeatedEnn = defineMethod({
  id: "repeated-enn",
  title: "Repeated edited nearest neighbour",
  family: "editing",
  changes: { rows: "cleaned" },
  summary: "Runs enn on what is left until it removes nothing, which leaves smoother borders and fewer rows.",
  citation: "I. Tomek, An experiment with the edited nearest-neighbor rule, IEEE Trans. SMC 6(6), 1976",
  needs: "labels",
  random: false,
  playable: true,
  params: { k: wholeNumber("How many neighbours vote on each row.").default(3) },
  cost: "One neighbour search per row in each of about ten rounds.",
  estimate: (shape) => ({ seconds: 5 * searchSeconds(shape) }),
  ...withReasons(editUntilQuiet),
});

function* editUntilQuiet(data: Dataset, setting: Setting, { k }: { k: number }): Work<Reasoned> {
  const sieve = new Sieve(data, setting);
  for (let round = 1; ; round++) {
    const verdict = yield* asRound(round, ennVerdict(sieve.left, k, `In round ${round}`));
    if (sieve.apply(`Round ${round}`, verdict) === 0) return sieve.outcome({ rounds: round });
  }
}
