// From each row's squared distances to the prototypes, [n, m], to its answer. Among equals the lower row wins.
import type { Dataset, Targets, Weights } from "../../data/dataset.ts";
import { SOFT_RULE_NEIGHBORS } from "../../methods/abstraction/distil/soft-rule.ts";
import { type Graph, TYPES } from "./graph.ts";

function nearest(graph: Graph, squared: string, k: number): readonly string[] {
  return graph.pair("TopK", [squared, graph.integers([k])], { axis: 1, largest: 0 });
}

/** The place of each row's first largest value, [n, 1]. */
function largest(graph: Graph, values: string): readonly string[] {
  return graph.pair("TopK", [values, graph.integers([1])], { axis: 1 });
}

/** The winning prototype, [n, 1]: the nearest of the class with most votes. */
export function elected(graph: Graph, squared: string, { labels, weights }: Dataset, k: number): string {
  const [distances, rows] = nearest(graph, squared, k);
  if (k === 1) return rows;
  const along = (values: string, axis: number): string => graph.op("Unsqueeze", [values, graph.integers([axis])]);
  const classes = graph.op("Gather", [graph.integers(labels), rows]);
  let ballots = graph.op("Cast", [graph.op("Equal", [along(classes, 2), along(classes, 1)])], { to: TYPES.double });
  if (weights?.kind === "vote") {
    const lengths = graph.op("Sqrt", [distances]);
    const at = (values: string, place: number): string =>
      graph.op("Gather", [values, graph.integers([place])], { axis: 1 });
    const beyond = graph.op("Sub", [lengths, at(lengths, 0)]);
    const range = at(beyond, k - 1);
    const zero = graph.doubles([0]);
    const farness = graph.op("Where", [graph.op("Equal", [range, zero]), zero, graph.op("Div", [beyond, range])]);
    const own = graph.op("Gather", [graph.doubles(weights.values.map((weight) => weight + 1)), rows]);
    ballots = graph.op("Mul", [ballots, along(graph.op("Sub", [own, farness]), 1)]);
  }
  const votes = graph.op("ReduceSum", [ballots, graph.integers([2])], { keepdims: 0 });
  return graph.op("GatherElements", [rows, largest(graph, votes)[1]], { axis: 1 });
}

/** The prototype with the largest weighted similarity, [n, 1], or the nearest where none is positive. */
export function strongest(graph: Graph, squared: string, weights: Extract<Weights, { kind: "similarity" }>): string {
  const share = graph.op("Div", [graph.op("Sqrt", [squared]), graph.doubles([weights.maxDistance])]);
  const strengths = graph.op("Mul", [graph.doubles(weights.values), graph.op("Sub", [graph.doubles([1]), share])]);
  const [strength, row] = largest(graph, strengths);
  return graph.op("Where", [graph.op("Greater", [strength, graph.doubles([0])]), row, nearest(graph, squared, 1)[1]]);
}

/** [n, targets] */
export function meanTargets(graph: Graph, squared: string, { rows, cols, values }: Targets, k: number): string {
  const theirs = graph.op("Gather", [graph.doubles(values, [rows, cols]), nearest(graph, squared, k)[1]]);
  return graph.op("Div", [graph.op("ReduceSum", [theirs, graph.integers([1])], { keepdims: 0 }), graph.doubles([k])]);
}

/** [n, targets]: the counterpart of `softRule`. Distances count from the nearest, so that some weight is 1. */
export function softTargets(graph: Graph, squared: string, { rows, cols, values }: Targets): string {
  const [distances, near] = nearest(graph, squared, Math.min(SOFT_RULE_NEIGHBORS, rows));
  const least = graph.op("Gather", [distances, graph.integers([0])], { axis: 1 });
  const weights = graph.op("Exp", [graph.op("Sub", [least, distances])]);
  const shares = graph.op("Div", [weights, graph.op("ReduceSum", [weights, graph.integers([1])])]);
  const theirs = graph.op("Gather", [graph.doubles(values, [rows, cols]), near]);
  const parts = graph.op("Mul", [graph.op("Unsqueeze", [shares, graph.integers([2])]), theirs]);
  return graph.op("ReduceSum", [parts, graph.integers([1])], { keepdims: 0 });
}
