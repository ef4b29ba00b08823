import { orderBy } from "../base/indices.ts";
import { mean } from "../base/summaries.ts";
import { columnOf, type Matrix } from "../data/matrix.ts";

/**
 * The area under the ROC curve in percent, each class against the rest, averaged over the classes that have rows on both
 * sides. The rows are sorted once, and the function takes it over those that `counted` marks.
 */
export function areaUnderCurve(truth: Int32Array, scores: Matrix): (counted: Uint8Array) => number | undefined {
  const classes = [...new Set(truth)]
    .sort((a, b) => a - b)
    .map((label) => {
      const belief = columnOf(scores, label);
      return { label, belief, order: orderBy(belief, "ascending") };
    });
  return (counted) => {
    const areas = classes.flatMap(({ label, belief, order }) => {
      let [members, others, wins] = [0, 0, 0];
      for (let place = 0; place < order.length; ) {
        let [tiedMembers, tiedOthers] = [0, 0];
        const level = belief[order[place]];
        do {
          const row = order[place++];
          if (truth[row] === label) tiedMembers += counted[row];
          else tiedOthers += counted[row];
        } while (place < order.length && belief[order[place]] === level);
        wins += tiedMembers * (others + tiedOthers / 2);
        members += tiedMembers;
        others += tiedOthers;
      }
      return members > 0 && others > 0 ? (100 * wins) / (members * others) : [];
    });
    return areas.length > 0 ? mean(areas) : undefined;
  };
}
