import { searchSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import { wholeNumber } from "../params.ts";
import { explainOpposition, keepUnopposed } from "./neighbor-vote.ts";

export const allKnn = defineMethod({
  id: "all-knn",
  title: "All k-NN",
  family: "editing",
  changes: { rows: "cleaned" },
  summary: "A stricter enn: removes a row if its neighbours outvote it at any k up to a limit.",
  citation: "I. Tomek, An experiment with the edited nearest-neighbor rule, IEEE Trans. SMC 6(6), 1976",
  needs: "labels",
  random: false,
  params: { kMax: wholeNumber("The largest number of neighbours that vote.").default(7) },
  cost: "One neighbour search per row.",
  estimate: (shape) => ({ seconds: 1.2 * searchSeconds(shape) }),
  run: (data, { kMax }) => keepUnopposed(data, 1, kMax),
  explain: (data, row, { kMax }) => explainOpposition(data, row, 1, kMax),
});
