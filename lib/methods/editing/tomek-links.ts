import { indicesWhere } from "../../base/indices.ts";
import { neighborsWithin } from "../../neighbors/search.ts";
import { searchSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import { withReasons } from "../reasons.ts";

/** Both rows of a link go, whatever their classes, as with imbalanced-learn's `sampling_strategy="all"`. */
export const tomekLinks = defineMethod({
  id: "tomek-links",
  title: "Tomek links",
  family: "editing",
  changes: { rows: "cleaned" },
  summary: "Removes each pair of rows that are each other's nearest neighbour but differ in class.",
  citation: "I. Tomek, Two modifications of CNN, IEEE Trans. SMC 6(11), 1976",
  needs: "labels",
  random: false,
  params: {},
  cost: "One neighbour search per row.",
  estimate: (shape) => ({ seconds: searchSeconds(shape) }),
  ...withReasons(function* (data) {
    const { rows: nearest } = yield* neighborsWithin(data, 1);
    const linked = (row: number): boolean =>
      nearest[nearest[row]] === row && data.labels[nearest[row]] !== data.labels[row];
    return {
      rows: { kept: indicesWhere(data.rows, (row) => !linked(row)) },
      distances: (data.rows * (data.rows - 1)) / 2,
      reasonFor: (row) => ({
        reason: `It and a row of ${JSON.stringify(data.classes[data.labels[nearest[row]]])} are each other's nearest neighbour.`,
        rows: [nearest[row]],
      }),
    };
  }),
});
