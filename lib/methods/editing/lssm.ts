import { countKeys, indicesWhere } from "../../base/indices.ts";
import { countOf } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import { LEYVA } from "../citations.ts";
import { defineMethod } from "../define.ts";
import { withReasons } from "../reasons.ts";
import { countLocalSets, LOCAL_SET_COST, localSetSeconds } from "./local-sets.ts";
import { Sieve, type Verdict } from "./sieve.ts";

export const lssm = defineMethod({
  id: "lssm",
  title: "Local set smoother",
  family: "editing",
  changes: { rows: "cleaned" },
  summary:
    "Removes a row that is the nearest enemy of more rows than have it in their local set: the rows nearer to them " +
    "than any of another class. Gentler than enn.",
  citation: LEYVA,
  needs: "labels",
  random: false,
  params: {},
  cost: `${LOCAL_SET_COST}.`,
  estimate: (shape) => ({ seconds: localSetSeconds(shape) }),
  ...withReasons(function* (data, setting) {
    const sieve = new Sieve(data, setting);
    sieve.apply("Smoothed", yield* smoothingVerdict(data));
    return sieve.outcome();
  }),
});

export function* smoothingVerdict(data: Dataset): Work<Verdict> {
  const { enemies, holders, distances } = yield* countLocalSets(data);
  const harmed = countKeys(enemies, data.rows);
  return {
    keeps: (row) => holders[row] - 1 >= harmed[row],
    explain: ({ rows }, row) => ({
      reason:
        `It is the nearest enemy of ${countOf(harmed[row], "row")}, ` +
        `and in the local set of ${holders[row] > 1 ? `only ${countOf(holders[row] - 1, "other")}` : "no other"}.`,
      rows: [...indicesWhere(rows, (other) => enemies[other] === row)],
    }),
    distances,
  };
}
