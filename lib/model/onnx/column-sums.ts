// Sums over the columns, taken in their order as Pith takes them, so that ties and near ties fall the same way.
// A matrix product would round otherwise, and a broadcast would hold rows x prototypes x columns numbers.
import type { Matrix } from "../../data/matrix.ts";
import type { Graph } from "./graph.ts";

/** From `rows` [n, d] to [n, m], for the m rows of `points`. */
export function squaredDistances(graph: Graph, rows: string, points: Matrix): string {
  return sumOverColumns(graph, rows, points, (body, cell, point) => {
    const difference = body.op("Sub", [cell, point]);
    return body.op("Mul", [difference, difference]);
  });
}

export function dotProducts(graph: Graph, rows: string, points: Matrix): string {
  return sumOverColumns(graph, rows, points, (body, cell, point) => body.op("Mul", [cell, point]));
}

function sumOverColumns(
  graph: Graph,
  rows: string,
  points: Matrix,
  term: (body: Graph, cell: string, point: string) => string,
): string {
  const body = graph.inner();
  const [total, cell, point] = [0, 1, 2].map(() => body.input({ type: "double" }));
  body.output(body.op("Add", [total, term(body, cell, point)]), { type: "double" });

  const byColumn = new Float64Array(points.rows * points.cols).map(
    (_, at) => points.values[(at % points.rows) * points.cols + Math.floor(at / points.rows)],
  );
  const count = graph.op("Shape", [rows], { end: 1 });
  const zeros = graph.op("Expand", [
    graph.doubles([0]),
    graph.op("Concat", [count, graph.integers([points.rows])], { axis: 0 }),
  ]);
  const columns = graph.op("Unsqueeze", [graph.op("Transpose", [rows], { perm: [1, 0] }), graph.integers([2])]);
  return graph.op("Scan", [zeros, columns, graph.doubles(byColumn, [points.cols, 1, points.rows])], {
    body,
    num_scan_inputs: 2,
  });
}
