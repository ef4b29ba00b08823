// Ranking several pipelines over several data sets, after Demšar, JMLR 7, 2006.
import { orderBy } from "../../base/indices.ts";
import { mean, sum } from "../../base/summaries.ts";
import { chiSquaredTail, normalTails } from "./distributions.ts";
import type { Significance } from "./paired.ts";
import { rankValues } from "./ranks.ts";

const LEVEL = 0.05;

interface RankDifference extends Significance {
  /** The better ranked pipeline first. */
  pair: [number, number];
}

export interface Friedman extends Significance {
  /** Per pipeline; 1 is the best. */
  meanRanks: number[];
  /** The pipelines, best first. */
  order: number[];
  /** Every pair, with Holm's correction applied to its p. */
  pairs: RankDifference[];
  /** The longest runs of `order` within which nothing differs significantly. */
  groups: number[][];
}

/** `scores` has a row per data set and a column per pipeline; higher is better. Corrected for ties. */
export function friedman(scores: readonly (readonly number[])[]): Friedman {
  const sets = scores.length;
  const count = scores[0].length;
  const ranked = scores.map((row) => rankValues(row.map((score) => -score)));
  const meanRanks = scores[0].map((_, pipeline) => mean(ranked.map(({ ranks }) => ranks[pipeline])));
  const untied = 1 - sum(ranked.map(({ tieTerm }) => tieTerm)) / (sets * count * (count * count - 1));
  const scatter = sum(meanRanks.map((rank) => (rank - (count + 1) / 2) ** 2));
  const statistic = untied > 0 ? (12 * sets * scatter) / (count * (count + 1) * untied) : 0;
  const p = chiSquaredTail(statistic, count - 1);

  const order = [...orderBy(meanRanks, "ascending")];
  const standardError = Math.sqrt((count * (count + 1)) / (6 * sets));
  const gaps = order.flatMap((better, place) =>
    order.slice(place + 1).map(
      (worse): Omit<RankDifference, "p"> => ({
        pair: [better, worse],
        statistic: (meanRanks[worse] - meanRanks[better]) / standardError,
      }),
    ),
  );
  const adjusted = holm(gaps.map((gap) => normalTails(gap.statistic)));
  const pairs = gaps.map((gap, place) => ({ ...gap, p: adjusted[place] }));
  // The pairs are looked at only once the test as a whole has found a difference.
  const differing = p < LEVEL ? pairs.filter((pair) => pair.p < LEVEL) : [];
  return { statistic, p, meanRanks, order, pairs, groups: groupsOf(order, differing) };
}

/** Holm's step-down adjustment of p values for their number. */
function holm(values: readonly number[]): number[] {
  const adjusted = new Array<number>(values.length);
  let floor = 0;
  orderBy(values, "ascending").forEach((index, place) => {
    floor = Math.min(1, Math.max(floor, (values.length - place) * values[index]));
    adjusted[index] = floor;
  });
  return adjusted;
}

/** A wider gap in rank never has a larger p, so a run ends at the first pipeline that differs from its head. */
function groupsOf(order: readonly number[], differing: readonly RankDifference[]): number[][] {
  const ends = order.map((head) =>
    Math.min(
      order.length,
      ...differing.filter(({ pair }) => pair[0] === head).map(({ pair }) => order.indexOf(pair[1])),
    ),
  );
  return ends.flatMap((end, start) => (end > start + 1 && end !== ends[start - 1] ? [order.slice(start, end)] : []));
}
