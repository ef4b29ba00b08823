// Writes each column as a sparse mix of the others, joins columns along the heavy coefficients, and keeps one per group.
import { DataError } from "../../base/errors.ts";
import { gather, groupIndices, indexOfLargest, indicesWhere, sequence } from "../../base/indices.ts";
import { sin } from "../../base/portable-math.ts";
import { countOf } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import { type Matrix, pickRows, rowOf } from "../../data/matrix.ts";
import { Arena } from "../../kernels/heap.ts";
import { largestMagnitude, rowNorms, rowSums, scaleRows, transpose } from "../../linalg/elementwise.ts";
import { passSeconds } from "../costs.ts";
import { choice, number, wholeNumber } from "../params.ts";
import { defineSelector } from "./shared/define-selector.ts";
import { matrixBytes } from "./shared/estimates.ts";
import { addMultiple, type GramRows, gramRows, gramRowsCost } from "./shared/gram-rows.ts";
import type { SelectorRun } from "./shared/selector-run.ts";

/** Column `to` helps to rebuild column `from`. */
interface Edge {
  from: number;
  to: number;
  weight: number;
}

/** About 2 on images of faces and 15 on gene data. */
const USUAL_ATOMS = 8;

/**
 * Where the text and its published column counts disagree, we follow the counts: a code is rejected when its angle is
 * above the limit, theta is a place in the range of the weights, the pursuit is the ordinary one, and a column that
 * joins no other is kept. A column's score is its number of incoming edges.
 * A link of exactly the threshold weight joins, or exact copies, whose weights are all equal, would all stay.
 */
export const sfg = defineSelector({
  id: "sfg",
  title: "Sparse feature graph",
  summary: "Without labels, groups the columns that can be rebuilt from one another and keeps one of each group.",
  citation:
    "P. Xu, S. Han, H. Huang, H. Qin, Redundant features removal for unsupervised spectral feature selection " +
    "algorithms: an empirical study based on nonparametric sparse feature graph, Int. J. Data Science and Analytics, 2018",
  needs: "nothing",
  random: false,
  sizesItself: true,
  params: {
    theta: number(
      "How strong a link must be to join two columns. Lower removes more; groups chain, so information can be lost.",
      0,
      1,
    ).default(0.7),
    threshold: choice(
      "Whether theta is a place between the weakest and the strongest link, which then always joins, or a weight.",
      ["range", "absolute"],
    ).default("range"),
    epsilon: number("Stop rebuilding a column once one more column explains less than this share.", 0, 1).default(0.01),
    maxAngle: number("A column further than this from its rebuilt form, in degrees, links to none.", 0, 90).default(15),
    maxAtoms: wholeNumber("The most columns to rebuild one column from.").default(100),
  },
  cost: "Rows x columns squared.",
  estimate(shape, { epsilon, maxAtoms }) {
    const { rows, cols } = shape;
    const most = Math.min(maxAtoms, rows, cols);
    const atoms = Math.min(most, USUAL_ATOMS * Math.sqrt(0.01 / epsilon));
    const gram = gramRowsCost(shape, cols * (atoms + 1));
    return {
      seconds: passSeconds(shape, 20) + gram.seconds + cols * cols * atoms * (atoms + 8) * 5e-10,
      bytes: gram.bytes + matrixBytes(rows, cols, 4) + matrixBytes(most, cols, 8),
    };
  },
  *select(data, params, run) {
    const { used, units } = unitColumns(data);
    if (used.length < data.cols)
      run.notice({
        kind: "zero-columns-dropped",
        level: "info",
        text: `Dropped ${countOf(data.cols - used.length, "constant column")}.`,
        figures: { columns: data.cols - used.length },
      });
    const sine = sin((params.maxAngle * Math.PI) / 180);
    // The slack lets exact copies through at an angle of 0.
    const mostResidual = sine * sine + 1e-12;
    noticeOffsets(units, mostResidual, run);

    using arena = new Arena();
    const gram = yield* run.upTo(0.4, gramRows(arena, transpose(units), used.length));
    const maxAtoms = Math.min(params.maxAtoms, data.rows, used.length - 1);
    const edges = yield* run.upTo(1, sparseGraph(gram, used.length, maxAtoms, params.epsilon, mostResidual));

    const scores = new Float64Array(data.cols);
    for (const { to } of edges) scores[used[to]]++;
    const cut = params.threshold === "range" ? placeInRange(edges, params.theta) : params.theta;
    const strong = edges.filter(({ weight }) => weight >= cut - 1e-9);
    const groups = components(used.length, strong).map((members) => [...gather(used, members)]);
    const chosen = Int32Array.from(groups, (group) => group[indexOfLargest(gather(scores, group))]);
    return { scores, chosen, groups, figures: { edges: edges.length, cut } };
  },
});

/** The columns that are not all zeros, as rows of length 1. */
function unitColumns(x: Matrix): { used: Int32Array; units: Matrix } {
  const columns = transpose(x);
  const peaks = new Float64Array(x.cols).map((_, j) => largestMagnitude(rowOf(columns, j)));
  const used = indicesWhere(x.cols, (j) => peaks[j] > 0);
  if (used.length === 0) throw new DataError("all its rows are equal, so there is nothing to choose columns by.");
  // Dividing by the peak first keeps the squares from overflowing or vanishing.
  const inverse = (value: number): number => 1 / Math.max(value, 1e-300);
  const bounded = scaleRows(pickRows(columns, used), gather(peaks, used).map(inverse));
  return { used, units: scaleRows(bounded, rowNorms(bounded).map(inverse)) };
}

function noticeOffsets(units: Matrix, mostResidual: number, run: SelectorRun): void {
  const flat = rowSums(units).filter((total) => 1 - (total * total) / units.cols <= mostResidual).length;
  if (flat < 2) return;
  run.notice({
    kind: "flat-columns",
    level: "warning",
    text: `${countOf(flat, "column")} vary little beside their means, so they look alike whatever they hold.`,
    figures: { columns: flat },
    remedy: { aim: "If the means say nothing", action: "add-step", step: "zscore" },
  });
}

function* sparseGraph(
  gram: GramRows,
  size: number,
  maxAtoms: number,
  epsilon: number,
  mostResidual: number,
): Work<Edge[]> {
  const edges: Edge[] = [];
  const axes: Float64Array[] = [];
  for (let from = 0; from < size; from++) {
    const { atoms, coefficients, residual } = pursue(gram, from, maxAtoms, epsilon, axes);
    if (residual <= mostResidual)
      edges.push(...atoms.map((to, at) => ({ from, to, weight: Math.abs(coefficients[at]) })));
    if (from % 8 === 0) yield from / size;
  }
  return edges;
}

/**
 * Orthogonal matching pursuit of one column over the others. `axes` is working memory: the products of every column
 * with the orthonormal axes that the atoms span. The residual is a squared length.
 */
function pursue(
  gram: GramRows,
  column: number,
  maxAtoms: number,
  epsilon: number,
  axes: Float64Array[],
): { atoms: number[]; coefficients: number[]; residual: number } {
  const correlations = gram(column).slice();
  const atoms: number[] = [];
  const coefficients: number[] = [];
  let residual = 1;
  for (let count = 0; count < maxAtoms; count++) {
    for (const taken of [column, ...atoms]) correlations[taken] = 0;
    const largest = largestMagnitude(correlations);
    let atom = 0;
    while (Math.abs(correlations[atom]) < largest - 1e-12) atom++;
    let pivot = 1;
    for (let at = 0; at < count; at++) pivot -= axes[at][atom] * axes[at][atom];
    if (largest < 1e-10 || pivot < 1e-10) break;

    axes[count] ??= new Float64Array(correlations.length);
    const axis = axes[count].fill(0);
    const stretch = 1 / Math.sqrt(pivot);
    addMultiple(axis, stretch, gram(atom));
    for (let at = 0; at < count; at++) addMultiple(axis, -stretch * axes[at][atom], axes[at]);
    const along = stretch * correlations[atom];
    addMultiple(correlations, -along, axis);
    residual -= along * along;
    atoms.push(atom);
    coefficients.push(along);
    if (along * along < epsilon) break;
  }
  // From coordinates along the axes to coefficients of the atoms.
  for (let at = atoms.length - 1; at >= 0; at--) {
    coefficients[at] /= axes[at][atoms[at]];
    for (let earlier = 0; earlier < at; earlier++) coefficients[earlier] -= axes[earlier][atoms[at]] * coefficients[at];
  }
  return { atoms, coefficients, residual };
}

function placeInRange(edges: Edge[], share: number): number {
  const weights = Float64Array.from(edges, ({ weight }) => weight).sort();
  return weights.length > 0 ? weights[0] + share * (weights[weights.length - 1] - weights[0]) : 0;
}

/** Connected components, direction ignored, in the order of their first members. */
function components(size: number, edges: Edge[]): Int32Array[] {
  const parents = sequence(size);
  function rootOf(start: number): number {
    let node = start;
    for (; parents[node] !== node; node = parents[node]) parents[node] = parents[parents[node]];
    return node;
  }
  for (const { from, to } of edges) {
    const [first, second] = [rootOf(from), rootOf(to)];
    parents[Math.max(first, second)] = Math.min(first, second);
  }
  return groupIndices(sequence(size).map(rootOf), size).filter((members) => members.length > 0);
}
