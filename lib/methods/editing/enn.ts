import { searchSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import { wholeNumber } from "../params.ts";
import { explainOpposition, keepUnopposed } from "./neighbor-vote.ts";

/** All votes are taken on the unedited set. A three-way tie goes to the nearest neighbour. */
export const enn = defineMethod({
  id: "enn",
  title: "Edited nearest neighbour",
  family: "editing",
  changes: { rows: "cleaned" },
  summary: "Removes each row that its nearest neighbours would misclassify, which clears noise and smooths borders.",
  citation:
    "D. L. Wilson, Asymptotic properties of nearest neighbor rules using edited data, IEEE Trans. SMC 2(3), 1972",
  needs: "labels",
  random: false,
  params: { k: wholeNumber("How many neighbours vote on each row.").default(3) },
  cost: "One neighbour search per row.",
  estimate: (shape) => ({ seconds: searchSeconds(shape) }),
  run: (data, { k }) => keepUnopposed(data, k, k),
  explain: (data, row, { k }) => explainOpposition(data, row, k, k),
});
