// The space-partitioning methods, as Ougiaroglou's thesis states them (Algorithms 6 and 7).
import { countOf, formatCount } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import { pairSeconds, passSeconds, quadraticWarning } from "../costs.ts";
import { defineMethod } from "../define.ts";
import type { Context, Estimate, Outcome, Shape } from "../method.ts";
import { wholeNumber } from "../params.ts";
import { clusterMeans, clustersFrame, splitByClass } from "./clusters.ts";
import { type OnSplit, type Partition, splitInto, splitUntilPure } from "./space-partition.ts";

interface Budget {
  subsets?: number;
}

const shared = {
  family: "abstraction",
  changes: { rows: "made" },
  citation:
    "J. S. Sánchez, High training set size reduction by space partitioning and prototype abstraction, " +
    "Pattern Recognition 37(7), 2004",
  needs: "labels",
  random: false,
  playable: true,
  params: { subsets: wholeNumber("How many subsets to cut the rows into. By default a tenth of the rows.").optional() },
  cost: "A farthest pair per subset: a few passes with few columns, but up to every pair of rows with many.",
} as const;

/** The thesis loops for ever on equal rows with different labels; we give each of their classes a prototype. */
export const rsp3 = defineMethod({
  ...shared,
  id: "rsp3",
  title: "Reduction by space partitioning 3",
  summary: "Halves every region that mixes classes until none does, then keeps each region's mean. No parameters.",
  params: {},
  estimate: (shape) => estimateSplits(shape, shape.rows / 3),
  *run(data, _params, context) {
    const { subsets, distances } = yield* splitUntilPure(data, recorder(data, context));
    return { rows: clusterMeans(data, subsets), distances };
  },
});

export const cja = defineMethod({
  ...shared,
  id: "cja",
  title: "Chen and Jóźwik's algorithm",
  summary: "Halves the widest mixed region until there are as many as you ask for; each gives its mean and main class.",
  citation:
    "C. H. Chen, A. Jóźwik, A sample set condensation algorithm for the class sensitive artificial neural network, " +
    "Pattern Recognition Letters 17(8), 1996",
  estimate: (shape, params) => estimateSplits(shape, subsetCount(shape.rows, params)),
  *run(data, params, context) {
    const { subsets, distances } = yield* partition(data, params, "diameter", context);
    return { rows: clusterMeans(data, subsets), distances };
  },
});

export const rsp1 = defineMethod({
  ...shared,
  id: "rsp1",
  title: "Reduction by space partitioning 1",
  summary: "Cuts the same regions as cja, but keeps a mean for every class in a region, so that no class is lost.",
  estimate: (shape, params) => estimateSplits(shape, 1.5 * subsetCount(shape.rows, params)),
  *run(data, params, context) {
    return classMeans(data, yield* partition(data, params, "diameter", context));
  },
});

/** The thesis states overlap the other way up, which would split the best separated subset first; we invert it. */
export const rsp2 = defineMethod({
  ...shared,
  id: "rsp2",
  title: "Reduction by space partitioning 2",
  summary: "As rsp1, but halves the region whose classes overlap most.",
  cost: "Up to every pair of rows, about once.",
  estimate: (shape, params) => ({
    ...estimateSplits(shape, 1.5 * subsetCount(shape.rows, params), 0.5),
    bytes: 40 * shape.rows * shape.cols,
  }),
  *run(data, params, context) {
    return classMeans(data, yield* partition(data, params, "overlap", context));
  },
});

function subsetCount(rows: number, { subsets }: Budget): number {
  return subsets ?? Math.ceil(rows / 10);
}

function recorder(data: Dataset, context: Context): OnSplit {
  return (current) => context.frame(() => clustersFrame(data, current()));
}

function* partition(data: Dataset, params: Budget, order: "diameter" | "overlap", context: Context): Work<Partition> {
  const count = subsetCount(data.rows, params);
  const result = yield* splitInto(data, count, order, recorder(data, context));
  if (result.subsets.length < count) {
    context.notice({
      kind: "few-distinct-rows",
      level: "info",
      text: `The data has only ${countOf(result.subsets.length, "distinct row")}, too few for ${formatCount(count)} subsets.`,
      figures: { distinct: result.subsets.length, wanted: count },
    });
  }
  return result;
}

function classMeans(data: Dataset, { subsets, distances }: Partition): Outcome {
  const byClass = subsets.flatMap((members) => splitByClass(data.labels, members));
  return { rows: clusterMeans(data, byClass), distances };
}

/** The more columns, the more alike the rows' distances to their mean, and the fewer pairs can be skipped. */
function estimateSplits(shape: Shape, rowsOut: number, overlapShare = 0): Estimate {
  const { rows, cols } = shape;
  const pairs = rows * rows * (Math.min(0.25, (cols / 200) ** 2) + overlapShare);
  const seconds = passSeconds(shape, 40) + rows * 2e-5 + pairSeconds(pairs, cols);
  return { seconds, rowsOut: Math.min(rows, rowsOut), warning: quadraticWarning(seconds, "rhc") };
}
