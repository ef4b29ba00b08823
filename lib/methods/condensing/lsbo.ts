import { gather, marksOf, orderBy } from "../../base/indices.ts";
import { countOf } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import { squaredDistance } from "../../neighbors/distance.ts";
import { LEYVA } from "../citations.ts";
import { defineMethod } from "../define.ts";
import { countLocalSets, LOCAL_SET_COST, localSetSeconds } from "../editing/local-sets.ts";
import { smoothingVerdict } from "../editing/lssm.ts";
import { Sieve } from "../editing/sieve.ts";
import { type Reasoned, type Setting, withReasons } from "../reasons.ts";
import { coverInOrder } from "./selective/covering.ts";

export const lsbo = defineMethod({
  id: "lsbo",
  title: "Local set border selector",
  family: "condensing",
  changes: { rows: "chosen" },
  summary: "After lssm, works inwards from the borders, and keeps a row only if its local set holds no kept row.",
  citation: LEYVA,
  needs: "labels",
  random: false,
  playable: true,
  params: {},
  cost: `${LOCAL_SET_COST}, twice over.`,
  estimate: (shape) => ({ seconds: 1.8 * localSetSeconds(shape), rowsOut: 0.15 * shape.rows }),
  ...withReasons(selectBorders),
});

function* selectBorders(data: Dataset, setting: Setting): Work<Reasoned> {
  const sieve = new Sieve(data, setting);
  sieve.apply("After lssm", yield* within(0, 0.4, smoothingVerdict(data)));
  const { left, rows } = sieve;
  const { limits, sizes, distances } = yield* within(0.4, 0.8, countLocalSets(left));
  const members = yield* within(0.8, 1, coverInOrder(left, limits, orderBy(sizes, "ascending")));
  for (let count = 1; count < members.length; count++) {
    setting.frame(() => ({
      caption: `Local sets of up to ${countOf(sizes[members[count - 1]], "row")}: ${count} kept`,
      kept: gather(rows, members.slice(0, count)),
    }));
  }
  const kept = marksOf(left.rows, members);
  sieve.apply("The borders", {
    keeps: (place) => kept[place] === 1,
    explain: (_, place) => ({
      reason: `Its local set, of ${countOf(sizes[place], "row")}, already held a kept row.`,
      rows: members.filter((member) => squaredDistance(left, place, left, member) <= limits[place]).slice(0, 1),
    }),
    distances: distances + members.length * left.rows,
  });
  return sieve.outcome();
}
