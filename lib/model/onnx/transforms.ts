// The graph's counterpart of applyTransform.
import { DataError } from "../../base/errors.ts";
import { matrixOf, zeros } from "../../data/matrix.ts";
import type { Transform } from "../../methods/transform.ts";
import { dotProducts, squaredDistances } from "./column-sums.ts";
import type { Graph } from "./graph.ts";
import { mapped } from "./learned-map.ts";

/** `rows` names a matrix of `width` columns. */
export function transformed(graph: Graph, rows: string, width: number, transform: Transform): string {
  switch (transform.kind) {
    case "select":
      return graph.op("Gather", [rows, graph.integers(transform.columns)], { axis: 1 });
    case "scale": {
      const { centres, spreads } = transform;
      const divisors = spreads.map((spread) => spread || Number.POSITIVE_INFINITY);
      return graph.op("Div", [graph.op("Sub", [rows, graph.doubles(centres)]), graph.doubles(divisors)]);
    }
    case "fill":
      // Only NaN differs from itself, and older runtimes have no IsNaN for doubles.
      return graph.op("Where", [graph.op("Equal", [rows, rows]), rows, graph.doubles(transform.values)]);
    case "project":
      return dotProducts(
        graph,
        graph.op("Sub", [rows, graph.doubles(transform.centre)]),
        matrixOf(transform.components),
      );
    case "unit-norm":
      return unitRows(graph, rows, width);
    case "segment-means":
      return segmentMeans(graph, rows, width, transform.count);
    case "learned-map":
      return mapped(graph, rows, transform);
    case "cm-knn-fill":
      throw new DataError(
        "ONNX cannot hold this model, which predicts each gap from the training rows. Fill the gaps with a mean or median, or save the model as JSON.",
      );
  }
}

function unitRows(graph: Graph, rows: string, width: number): string {
  const over = (values: string, size: string): string =>
    graph.op("Div", [
      values,
      graph.op("Where", [graph.op("Equal", [size, graph.doubles([0])]), graph.doubles([1]), size]),
    ]);
  const shrunk = over(rows, graph.op("ReduceMax", [graph.op("Abs", [rows])], { axes: [1] }));
  return over(shrunk, graph.op("Sqrt", [squaredDistances(graph, shrunk, zeros(1, width))]));
}

function segmentMeans(graph: Graph, rows: string, width: number, count: number): string {
  const members = zeros(count, width);
  const sizes = Array.from({ length: count }, (_, segment) => {
    const [start, end] = [segment, segment + 1].map((edge) => Math.floor((edge * width) / count));
    members.values.fill(1, segment * width + start, segment * width + end);
    return end - start;
  });
  return graph.op("Div", [dotProducts(graph, rows, members), graph.doubles(sizes)]);
}
