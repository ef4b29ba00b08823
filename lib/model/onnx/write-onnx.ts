import { DataError } from "../../base/errors.ts";
import { formatCount } from "../../base/wording.ts";
import { finish } from "../../base/work.ts";
import { zeros } from "../../data/matrix.ts";
import { freeName } from "../../data/writable.ts";
import { applyTransform } from "../../methods/apply-transform.ts";
import { codedWidth, type FittedModel } from "../fitted-model.ts";
import { squaredDistances } from "./column-sums.ts";
import { onnxRuleOf } from "./fits-onnx.ts";
import { Graph } from "./graph.ts";
import { codeInputs } from "./inputs.ts";
import { elected, meanTargets, softTargets, strongest } from "./rules.ts";
import { transformed } from "./transforms.ts";

/** The writer's buffer doubles as it grows, and the format ends at 2 GB. */
const MOST_NUMBERS = 100e6;

/** The model as a graph from the source's columns to its answers. The same model always gives the same bytes. */
export function writeOnnx(fitted: FittedModel, onNotice?: (message: string) => void): Uint8Array<ArrayBuffer> {
  const { prototypes, classifier, transforms } = fitted.model;
  const { classes, labels, targets, weights } = prototypes;
  const rule = onnxRuleOf(classifier.method);
  if (prototypes.values.length > MOST_NUMBERS) {
    throw new DataError(
      `The model would hold ${formatCount(prototypes.values.length)} numbers, and an ONNX file takes ` +
        `${formatCount(MOST_NUMBERS)}. Reduce the rows or columns further.`,
    );
  }
  const output = classes.length > 0 ? "label" : "value";
  const columns = fitted.columns.map((column) => {
    if (column.name !== output) return column;
    const name = freeName(output, fitted.columns);
    onNotice?.(`The ONNX model's output is called "${output}", so the input for the column of that name is "${name}".`);
    return { ...column, name };
  });
  let prefix = "pith_";
  while (columns.some(({ name }) => name.startsWith(prefix))) prefix += "_";

  const graph = new Graph(prefix);
  let rows = codeInputs(graph, columns, fitted.reading?.missing ?? []);
  let sample = zeros(1, codedWidth(columns));
  for (const transform of transforms) {
    rows = transformed(graph, rows, sample.cols, transform);
    sample = finish(applyTransform(transform, sample));
  }
  const squared = squaredDistances(graph, rows, prototypes);
  const k = rule === "k-nearest" ? Math.min(Number(classifier.params.k), prototypes.rows) : 1;
  const flat = (column: string): string => graph.op("Squeeze", [column, graph.integers([1])]);
  if (classes.length === 0 && targets) {
    const means = rule === "soft" ? softTargets(graph, squared, targets) : meanTargets(graph, squared, targets, k);
    if (targets.cols === 1) graph.output(flat(means), { type: "double", shape: ["n"] }, output);
    else graph.output(means, { type: "double", shape: ["n", targets.cols] }, output);
    return graph.toModel({ targets: JSON.stringify(targets.names) });
  }
  const winner =
    rule === "strongest" && weights?.kind === "similarity"
      ? strongest(graph, squared, weights)
      : elected(graph, squared, prototypes, k);
  const codes = graph.op("Gather", [graph.integers(labels), flat(winner)]);
  graph.output(graph.op("Gather", [graph.strings(classes), codes]), { type: "string", shape: ["n"] }, output);
  return graph.toModel({ classes: JSON.stringify(classes) });
}
