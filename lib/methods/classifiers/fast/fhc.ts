// The Fast Hybrid Classifiers over the Two-Level Data Structure, which is rkm's clusters with their rows.
import { UsageError } from "../../../base/errors.ts";
import type { Work } from "../../../base/work.ts";
import { classCounts, type Dataset } from "../../../data/dataset.ts";
import { classKMeans } from "../../abstraction/class-k-means.ts";
import { clusterMeans } from "../../abstraction/clusters.ts";
import { rkm } from "../../abstraction/rkm.ts";
import { THESIS } from "../../citations.ts";
import { searchSeconds } from "../../costs.ts";
import { defineClassifier, type ParamsOf } from "../../define.ts";
import type { Context, Estimate, Predictor, Shape } from "../../method.ts";
import { number, wholeNumber } from "../../params.ts";
import { Ballot } from "../../vote.ts";
import { listOf, neighborCount, twoLevelPredictor } from "./two-level.ts";

const params = {
  k: neighborCount,
  reductionFactor: number("How many rows each cluster holds, on average.", 1).default(32),
  pk: wholeNumber("How many of the nearest cluster means vote first.").default(5),
};

const shared = {
  citation: `${THESIS}, Algorithms 18 and 19`,
  needs: "labels",
  random: true,
  cost: "k-means inside each class to build; then the means and at most pk clusters per row to classify.",
  estimate: (shape: Shape, { reductionFactor }: ParamsOf<typeof params>): Estimate => ({
    seconds: rkm.estimate(shape, { reductionFactor }).seconds + searchSeconds(shape, shape.rows / 4),
  }),
} as const;

export const fhc1 = defineClassifier({
  ...shared,
  id: "fhc-1",
  title: "Fast hybrid classifier I",
  summary: "Lets the nearest cluster means vote, and searches those clusters' rows only if they disagree.",
  params: { ...params, npRatio: number("The share of the means that must agree.", 0, 1).default(1) },
  train: (data, settings, context) => trainHybrid(data, settings, () => settings.npRatio, context),
});

export const fhc2 = defineClassifier({
  ...shared,
  id: "fhc-2",
  title: "Fast hybrid classifier II",
  summary: "As fhc-1, but a small class needs less agreement among the means. Saves more on imbalanced data.",
  params: {
    ...params,
    npRatioLow: number("The share of the means that must agree on the smallest class.", 0, 1).default(0.7),
    npRatioHigh: number("The share of the means that must agree on the largest class.", 0, 1).default(1),
  },
  train(data, settings, context) {
    const { npRatioLow: low, npRatioHigh: high } = settings;
    if (low > high) throw new UsageError(`npRatioLow (${low}) must not be above npRatioHigh (${high}).`);
    const sizes = classCounts(data);
    const present = sizes.filter((size) => size > 0).sort();
    const [smallest, range] = [present[0], present[present.length - 1] - present[0]];
    const ratioOf = (label: number): number =>
      range === 0 ? high : low + ((high - low) * (sizes[label] - smallest)) / range;
    return trainHybrid(data, settings, ratioOf, context);
  },
});

/** A share that equals the ratio is enough: the thesis says "greater than", but its own example accepts 1 at 1. */
function* trainHybrid(
  data: Dataset,
  { k, reductionFactor, pk }: ParamsOf<typeof params>,
  ratioOf: (label: number) => number,
  { random }: Context,
): Work<Predictor> {
  const { clusters, distances } = yield* classKMeans(data, reductionFactor, random);
  const { made, labels } = clusterMeans(data, clusters);
  const ballot = new Ballot(labels, data.classes.length);
  return twoLevelPredictor(data, k, {
    means: made,
    reach: pk,
    groups: clusters,
    buildDistances: distances,
    route(nearestMeans, query) {
      const nearest = listOf(nearestMeans, query);
      const label = ballot.winner(nearestMeans, query);
      const votes = nearest.reduce((count, cluster) => count + Number(labels[cluster] === label), 0);
      return votes / nearest.length >= ratioOf(label) - 1e-9 ? { groups: [], label } : { groups: nearest };
    },
  });
}
