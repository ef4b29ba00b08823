import { countOf } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import { defineMethod } from "../define.ts";
import { countLocalSets, LOCAL_SET_COST, localSetSeconds } from "../editing/local-sets.ts";
import { ennVerdict } from "../editing/neighbor-vote.ts";
import { asRound, Sieve, type Verdict } from "../editing/sieve.ts";
import { wholeNumber } from "../params.ts";
import { type Reasoned, type Setting, withReasons } from "../reasons.ts";

export const icf = defineMethod({
  id: "icf",
  title: "Iterative case filtering",
  family: "condensing",
  changes: { rows: "chosen" },
  summary: "After enn, removes round by round the rows that more rows could stand in for than they stand in for.",
  citation:
    "H. Brighton, C. Mellish, Advances in instance selection for instance-based learning algorithms, " +
    "Data Mining and Knowledge Discovery 6(2), 2002",
  needs: "labels",
  random: false,
  playable: true,
  params: { k: wholeNumber("How many neighbours vote in the opening enn.").default(3) },
  cost: `${LOCAL_SET_COST}, in about ten rounds on ever fewer rows.`,
  estimate: (shape) => ({ seconds: 1.7 * localSetSeconds(shape), rowsOut: 0.25 * shape.rows }),
  ...withReasons(filterCases),
});

function* filterCases(data: Dataset, setting: Setting, { k }: { k: number }): Work<Reasoned> {
  const sieve = new Sieve(data, setting);
  sieve.apply("After enn", yield* asRound(1, ennVerdict(data, k, "In the opening enn")));
  for (let round = 1; ; round++) {
    const verdict = yield* asRound(round + 1, filteringVerdict(sieve.left, round));
    if (sieve.apply(`Round ${round}`, verdict) === 0) return sieve.outcome({ rounds: round });
  }
}

function* filteringVerdict(data: Dataset, round: number): Work<Verdict> {
  const { enemies, sizes, holders, distances } = yield* countLocalSets(data);
  return {
    keeps: (place) => sizes[place] <= holders[place],
    explain: (_, place) => ({
      reason:
        `In round ${round}, ${countOf(sizes[place], "row")} lay nearer to it than its nearest enemy, ` +
        `but it was in only ${countOf(holders[place], "such local set")}.`,
      rows: [enemies[place]],
    }),
    distances,
  };
}
