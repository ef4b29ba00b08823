import { gather } from "../../base/indices.ts";
import { countOf, formatSeconds } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import type { Matrix } from "../../data/matrix.ts";
import { neighborsOf } from "../../neighbors/search.ts";
import { certifyApproximateAnswers } from "../certificates/approximate-answers.ts";
import { type CanonicalSet, canonicalSet, withoutRepeats } from "../condensing/canonical-set.ts";
import { FLORES_VELAZCO, workingBytes } from "../condensing/guaranteed.ts";
import { pairSeconds, searchSeconds } from "../costs.ts";
import { defineClassifier } from "../define.ts";
import type { Estimate, Prediction, Shape } from "../method.ts";
import { positiveNumber, wholeNumber } from "../params.ts";
import { buildTree, type ChromaticTree, leafOf, nearestOf, type TreeLimits } from "./chromatic-tree.ts";

/** The tree grows about eightfold with every column. */
const MOST_COLUMNS = 5;
const DISTANCES_BETWEEN_PAUSES = 200_000;

type Answers = { labels: Int32Array; distances: number };

/**
 * The thesis's construction needs some 10^5 boxes per pair of clusters even in the plane, so this one is our own. It
 * keeps the guarantee and the resolved and ambiguous cells, and does not claim the size and time bounds of Theorem 6.1.
 * `distances` counts, in building, each candidate row of each box, and in classifying, the rows that a leaf lists.
 */
export const chromaticAvd = defineClassifier({
  id: "chromatic-avd",
  title: "Chromatic approximate Voronoi diagram",
  summary: `Cuts space into boxes that mostly hold one class, so most answers need no distance. For up to ${MOST_COLUMNS} columns.`,
  citation: `${FLORES_VELAZCO}, chapter 6`,
  needs: "labels",
  random: false,
  guarantee: "Every answer is the class of a training row within 1 + epsilon times the distance of the nearest.",
  params: {
    epsilon: positiveNumber("How much farther than the nearest row the answering row may be.", 1e6).default(0.1),
    leafSize: wholeNumber("A box with at most this many rows to compare is not cut again.").default(16),
    maxNodes: wholeNumber("The most boxes. Running out costs speed, never the guarantee.").default(200_000),
    maxRefs: wholeNumber("The most rows that all boxes together may list.").default(4_000_000),
  },
  cost: "Building grows slowly with the rows and about eightfold with each column. An answer takes a few distances.",
  estimate,
  *train(data, limits, context) {
    const whole = yield* within(0, 0.1, canonicalSet(data, context));
    const set = withoutRepeats(whole);
    const tree = set.cols > MOST_COLUMNS ? null : yield* within(0.1, 1, buildTree(set, limits));
    if (tree?.exhausted) {
      context.notice({
        kind: "budget-spent",
        level: "info",
        text: "The tree reached maxNodes or maxRefs. Some answers take longer, and the guarantee still holds.",
      });
    }
    return {
      distances: tree?.distances ?? 0,
      figures: { conflictRows: data.rows - whole.rows, ...(tree && sizeOf(tree)) },
      *predict(queries): Work<Prediction> {
        const answers = yield* tree ? answerByTree(set, tree, queries) : answerExactly(set, queries);
        const { rows, cols, values } = queries;
        const answered = { rows, cols, values, labels: answers.labels };
        return { ...answers, certify: () => certifyApproximateAnswers(data, answered, limits.epsilon) };
      },
    };
  },
});

function estimate(shape: Shape, { maxNodes, maxRefs }: TreeLimits): Estimate {
  const { rows, cols } = shape;
  if (cols > MOST_COLUMNS) {
    const seconds = searchSeconds(shape);
    const warning =
      `Its tree is only of use with up to ${MOST_COLUMNS} columns, and there are ${cols}. Exact 1-NN answers instead, ` +
      `which meets the guarantee (about ${formatSeconds(seconds)}). Put "pca keep=3" first to use the tree.`;
    return { seconds, bytes: workingBytes(shape), warning };
  }
  const nodes = Math.min(maxNodes, (Math.sqrt(rows) * 8 ** cols) / 8);
  const seconds = pairSeconds(1500 * nodes + 60 * cols * rows, cols);
  const bytes = workingBytes(shape) + 600 * nodes + 4 * Math.min(maxRefs, nodes * rows);
  if (cols < 4) return { seconds, bytes };
  const warning = `Its tree grows about eightfold with each column: about ${formatSeconds(seconds)} for ${countOf(cols, "column")}.`;
  return { seconds, bytes, warning };
}

function sizeOf({ nodes }: ChromaticTree): Record<string, number> {
  const references = nodes.reduce((total, node) => total + (node.kind === "ambiguous" ? node.rows.length : 0), 0);
  return { nodes: nodes.length, references };
}

function* answerByTree(set: CanonicalSet, tree: ChromaticTree, queries: Matrix): Work<Answers> {
  const labels = new Int32Array(queries.rows).fill(tree.farLabel);
  let distances = 0;
  let paused = 0;
  for (let query = 0; query < queries.rows; query++) {
    const leaf = leafOf(tree, queries, query);
    if (leaf?.kind === "resolved") labels[query] = leaf.label;
    if (leaf?.kind === "ambiguous") {
      labels[query] = set.labels[nearestOf(set, leaf.rows, queries, query)];
      distances += leaf.rows.length;
    }
    if (distances + 10 * query - paused > DISTANCES_BETWEEN_PAUSES) {
      paused = distances + 10 * query;
      yield query / queries.rows;
    }
  }
  return { labels, distances };
}

function* answerExactly(set: CanonicalSet, queries: Matrix): Work<Answers> {
  const { rows } = yield* neighborsOf(queries, set, 1);
  return { labels: gather(set.labels, rows), distances: queries.rows * set.rows };
}
