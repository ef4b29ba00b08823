// Maximises tr(V'B B'V) over orthonormal V with `keep` columns and as many non-zero rows, where B holds the loadings
// of the leading principal components. That trace is the sum of |row of B|^2 over those rows.
import { gather, orderBy } from "../../../base/indices.ts";
import { sum } from "../../../base/summaries.ts";
import { countOf } from "../../../base/wording.ts";
import type { Work } from "../../../base/work.ts";
import type { Matrix } from "../../../data/matrix.ts";
import { centreColumns } from "../../../linalg/columns.ts";
import { scaleColumns, squaredNorm, squaredRowNorms } from "../../../linalg/elementwise.ts";
import { principalAxes } from "../../../linalg/principal-axes.ts";
import { passSeconds } from "../../costs.ts";
import { choice, number, positiveNumber, wholeNumber } from "../../params.ts";
import { columnsToKeep, defineSelector } from "../shared/define-selector.ts";
import { eigenSeconds, matrixBytes, principalAxesCost, productSeconds } from "../shared/estimates.ts";
import type { SelectorRun } from "../shared/selector-run.ts";
import { clusterCount, clusters, expectedClusters } from "../shared/settings.ts";
import { startAdmm, stepAdmm } from "./admm.ts";

/** The ADMM ends once its choice has stood for this many rounds. */
const STEADY_ROUNDS = 30;
const USUAL_ROUNDS = 350;

/**
 * The paper calls its problem NP-hard and approximates it by ADMM, but the optimum is simply the longest rows of B,
 * so that is the default. The default rank is one less than the paper's: c centroids span only c - 1 directions.
 * Contrary to section III-F, the ADMM is not repeatable: most of its starting vectors are arbitrary, so they are
 * seeded.
 */
export const kmeansUfs = defineSelector({
  id: "kmeans-ufs",
  title: "K-means derived selection",
  summary: "Without labels, keeps the columns best explained by the principal components in which clusters would part.",
  citation: "Z. Sun, C. Ding, J. Fan, K-means derived unsupervised feature selection using improved ADMM",
  needs: "nothing",
  random: false,
  dependsOnKeep: ({ solver }) => solver === "admm",
  params: {
    clusters,
    rank: wholeNumber("How many principal components to use. By default one less than clusters.").optional(),
    solver: choice("The exact optimum, or the paper's approximation, which depends on the seed.", [
      "exact",
      "admm",
    ]).default("exact"),
    mu: positiveNumber("For admm: the first penalty on disagreement between its copies of the solution.").default(0.1),
    rho: number("For admm: the factor by which that penalty grows in each round.", 1).default(1.05),
    maxIter: wholeNumber("For admm: the most rounds to run.").default(3000),
  },
  cost: "Rows x columns x the smaller of the two. With admm, also some hundred rounds of columns x keep x keep.",
  estimate(shape, params) {
    const rank = params.rank ?? expectedClusters(shape, params.clusters);
    const axes = principalAxesCost(shape, rank);
    const kept = params.solver === "admm" ? columnsToKeep(params.keep, shape.cols) : 0;
    const round = productSeconds(shape.cols, kept, 6 * (kept + rank) + 300) + 3 * eigenSeconds(kept);
    return {
      seconds: passSeconds(shape, 20) + axes.seconds + (kept && Math.min(params.maxIter, USUAL_ROUNDS) * round),
      bytes: axes.bytes + matrixBytes(shape.rows, shape.cols, 2) + matrixBytes(shape.cols, kept, 20),
    };
  },
  *select(data, params, run) {
    const rank = params.rank ?? Math.max(clusterCount(data, params.clusters, run) - 1, 1);
    const x = centreColumns(data, true);
    const { values, vectors } = yield* run.upTo(params.solver === "exact" ? 1 : 0.1, principalAxes(x, rank));
    if (sum(values) >= (1 - 1e-9) * squaredNorm(x) && run.keep < data.cols) {
      run.notice({
        kind: "arbitrary-choice",
        level: "warning",
        text:
          `With ${countOf(rank, "component")} every column is explained in full, so the choice among them is arbitrary.` +
          (rank > 1 ? " Lower rank." : ""),
      });
    }
    const loadings = scaleColumns(vectors, values.map(Math.sqrt));
    const scores = squaredRowNorms(loadings);
    const optimum = sum(gather(scores, orderBy(scores, "descending").subarray(0, run.keep)));
    if (params.solver === "admm")
      return { scores, chosen: yield* solveByAdmm(loadings, params, run), figures: { optimum } };
    run.record(optimum);
    return { scores };
  },
});

/** The objective that it records is that of each round's choice of columns. It may fall as well as rise. */
function* solveByAdmm(
  loadings: Matrix,
  { mu, rho, maxIter }: Record<"mu" | "rho" | "maxIter", number>,
  run: SelectorRun,
): Work<Int32Array> {
  const scores = squaredRowNorms(loadings);
  let state = yield* startAdmm(loadings, run.keep, mu, run.random);
  for (let round = 1, steady = 0; round <= maxIter && steady < STEADY_ROUNDS; round++) {
    const last = state.chosen;
    state = yield* stepAdmm(state, loadings, rho);
    steady = state.chosen.every((column, place) => column === last[place]) ? steady + 1 : 0;
    run.record(sum(gather(scores, state.chosen)));
    run.reach(0.1 + 0.9 * Math.max(round / maxIter, round / (round + USUAL_ROUNDS / 2)));
  }
  return state.chosen;
}
