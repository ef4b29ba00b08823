// The graph's counterpart of RowCoder.
import { sequence } from "../../base/indices.ts";
import { markerKey, nameFinder } from "../code-rows.ts";
import type { ModelColumn } from "../fitted-model.ts";
import { type Graph, TYPES } from "./graph.ts";

const [UNSEEN, GAP] = [-1, -2];

/** Declares an input for each column, and codes them as one matrix with NaN for a gap. `markers` stand for gaps. */
export function codeInputs(graph: Graph, columns: readonly ModelColumn[], markers: readonly string[]): string {
  const gap = (): string => graph.doubles([Number.NaN]);
  const sentinels = markers.map(markerKey).filter((key) => typeof key === "number");
  const blocks: string[] = [];
  let numbers: string[] = [];

  function endNumbers(): void {
    if (numbers.length === 0) return;
    const withGaps = (block: string, sentinel: number): string =>
      graph.op("Where", [graph.op("Equal", [block, graph.doubles([sentinel])]), gap(), block]);
    blocks.push(sentinels.reduce(withGaps, graph.op("Concat", numbers, { axis: 1 })));
    numbers = [];
  }

  for (const { name, categories } of columns) {
    const input = graph.input({ type: categories ? "string" : "double", shape: ["n", 1] }, name);
    if (!categories) {
      numbers.push(input);
      continue;
    }
    endNumbers();
    const codes = new Map([...spellingsOf(categories), ...["", ...markers].map((marker) => [marker, GAP] as const)]);
    const code = graph.op("LabelEncoder", [input], {
      keys_strings: [...codes.keys()],
      values_int64s: [...codes.values()],
      default_int64: UNSEEN,
    });
    const marks = graph.op("Cast", [graph.op("Equal", [code, graph.integers(sequence(categories.length))])], {
      to: TYPES.double,
    });
    blocks.push(graph.op("Where", [graph.op("Equal", [code, graph.integers([GAP])]), gap(), marks]));
  }
  endNumbers();
  return graph.op("Concat", blocks, { axis: 1 });
}

/** Pith overlooks case and the spelling of a number. A lookup table can do so only for the usual variants. */
function spellingsOf(categories: readonly string[]): (readonly [string, number])[] {
  const find = nameFinder(categories);
  return categories
    .flatMap((word) => [
      word,
      word.toLowerCase(),
      word.toUpperCase(),
      word.charAt(0).toUpperCase() + word.slice(1).toLowerCase(),
      `${word}.0`,
    ])
    .map((spelling) => [spelling, find(spelling)] as const)
    .filter(([, code]) => code >= 0);
}
