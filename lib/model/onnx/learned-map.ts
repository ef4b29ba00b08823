// The graph's counterpart of mapRows.
import { matrixOf } from "../../data/matrix.ts";
import type { LearnedMap } from "../../methods/learned-map.ts";
import { dotProducts } from "./column-sums.ts";
import { type Graph, TYPES } from "./graph.ts";

export function mapped(graph: Graph, rows: string, { knots, heights, mix }: LearnedMap): string {
  const warped = valuesAt(graph, heights, placesAmong(graph, knots, rows));
  if (!mix) return warped;
  const axes = mix[0].map((_, axis) => mix.map((parts) => parts[axis]));
  return dotProducts(graph, warped, matrixOf(axes));
}

/** As `placeAmong`, for every cell. */
function placesAmong(graph: Graph, knots: number[][], rows: string): string {
  const above = countBelow(graph, knots, rows);
  const halves = knots.map((list) => list.map((knot) => knot / 2));
  const low = lookUp(graph, halves, above, (list, at) => list[Math.max(0, at - 1)]);
  // Beyond the ends, a span without end makes the share 0.
  const span = lookUp(graph, halves, above, (list, at) =>
    at === 0 || at === list.length ? Number.POSITIVE_INFINITY : list[at] - list[at - 1],
  );
  const share = graph.op("Div", [graph.op("Sub", [graph.op("Div", [rows, graph.doubles([2])]), low]), span]);
  return graph.op("Add", [lookUp(graph, knots, above, (_, at) => Math.max(0, at - 1)), share]);
}

/** As `valueAt`, for every cell. */
function valuesAt(graph: Graph, heights: number[][], places: string): string {
  const below = graph.op("Cast", [places], { to: TYPES.int64 });
  const share = graph.op("Sub", [places, graph.op("Cast", [below], { to: TYPES.double })]);
  const [low, high] = [0, 1].map((step) =>
    lookUp(graph, heights, below, (list, at) => list[Math.min(at + step, list.length - 1)]),
  );
  return graph.op("Add", [
    graph.op("Mul", [graph.op("Sub", [graph.doubles([1]), share]), low]),
    graph.op("Mul", [share, high]),
  ]);
}

/** How many of its column's knots lie below each cell. */
function countBelow(graph: Graph, knots: number[][], rows: string): string {
  const most = knots.reduce((longest, { length }) => Math.max(longest, length), 0);
  const padded = knots.flatMap((list) => Array.from({ length: most }, (_, at) => list[at] ?? Number.POSITIVE_INFINITY));
  const cells = graph.op("Unsqueeze", [rows, graph.integers([2])]);
  const isBelow = graph.op("Less", [graph.doubles(padded, [knots.length, most]), cells]);
  return graph.op("ReduceSum", [graph.op("Cast", [isBelow], { to: TYPES.int64 }), graph.integers([2])], {
    keepdims: 0,
  });
}

/** For each cell, `entry` of its column's list at the cell's index, which runs up to the list's length. */
function lookUp(
  graph: Graph,
  lists: number[][],
  indices: string,
  entry: (list: number[], at: number) => number,
): string {
  const table: number[] = [];
  const starts = lists.map((list) => {
    const start = table.length;
    for (let at = 0; at <= list.length; at++) table.push(entry(list, at));
    return start;
  });
  return graph.op("Gather", [graph.doubles(table), graph.op("Add", [indices, graph.integers(starts)])]);
}
