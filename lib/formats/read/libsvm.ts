// LIBSVM and SVMlight: "label index:value index:value ...", with zeros left out.

import { formatCount } from "../../base/wording.ts";
import { type Work, within } from "../../base/work.ts";
import { withGivenTypes } from "./grid-builder.ts";
import { LineFault } from "./line-fault.ts";
import { afterBreak, countFilledLines, lineEnd, linePlace, linesOf, skipLines, textOf } from "./lines.ts";
import { type Parsed, quoted, type Reading } from "./reading.ts";
import { type RowFormat, readRows } from "./rows.ts";
import { Spelling } from "./spelling.ts";

function tokensOf(line: string): string[] {
  const text = line.split("#", 1)[0].trim();
  return text === "" ? [] : text.split(/\s+/);
}

/** Feature i is the column "xi", and the label comes last. */
export function* readLibsvm(bytes: Uint8Array, reading: Reading): Work<Parsed> {
  const from = skipLines(bytes, reading.options.skipLines ?? 0);
  const { first, last } = yield* within(0, 0.3, indexRange(bytes, from, reading));
  const width = last - first + 1;
  const names = [...Array.from({ length: width }, (_, j) => `x${first + j}`), "class"];
  let hasQueries = false;

  function cellsOf(tokens: string[]): string[] {
    const cells = new Array<string>(width + 1).fill("0");
    const hasLabel = !tokens[0].includes(":");
    const seen = new Set<number>();
    cells[width] = hasLabel ? tokens[0] : "";
    for (const token of tokens.slice(Number(hasLabel))) {
      hasQueries ||= token.startsWith("qid:");
      if (token.startsWith("qid:")) continue;
      const [, digits, value] = /^(\d+):(.+)$/.exec(token) ?? [];
      if (!value) throw new LineFault(`${quoted(token)} is not of the form index:value.`);
      const j = Number(digits) - first;
      if (seen.has(j)) throw new LineFault(`index ${digits} comes twice.`);
      seen.add(j);
      cells[j] = value;
    }
    return cells;
  }

  const format: RowFormat = {
    heads: withGivenTypes(
      names.map((name, j) => (j < width ? { name, type: "numeric" } : { name })),
      reading,
    ),
    spelling: new Spelling(".", { thousands: "", missing: reading.options.missing }),
    plain: null,
    record(text, start) {
      const end = lineEnd(text, start);
      const tokens = tokensOf(textOf(text, start, end));
      return { cells: tokens.length > 0 ? cellsOf(tokens) : [], next: afterBreak(text, end) };
    },
    expectation: `the file has ${formatCount(names.length)} columns`,
  };
  const { builder, source } = yield* within(0.3, 0.95, readRows(bytes, from, format, reading));
  const grid = yield* within(0.95, 1, builder.finish(source));
  if (hasQueries) {
    reading.note({
      kind: "queries-unused",
      level: "warning",
      text: "The rows' query ids (qid) are neither used nor exported.",
    });
  }
  return {
    grid: { ...grid, sparse: true },
    hints: { answers: [width], features: names.slice(0, -1).map((_, j) => j) },
    conventions: { format: "libsvm", firstIndex: first, lastIndex: last },
  };
}

/** Indices count from 1, or from 0 where the file has a 0. */
function* indexRange(bytes: Uint8Array, from: number, reading: Reading): Work<{ first: number; last: number }> {
  const rows = countFilledLines(bytes, from);
  let [first, last, reported] = [1, 0, from];
  for (const { text, start } of linesOf(bytes, from)) {
    const before = last;
    for (const [, digits] of text.split("#", 1)[0].matchAll(/(?:^|\s)(\d+):/g)) {
      first = Math.min(first, Number(digits));
      last = Math.max(last, Number(digits));
    }
    const { cells, columns } = reading.limits;
    if (last > before && (last > columns || rows * last > cells)) {
      reading.checkShape(rows, last, ` (by the index on ${linePlace(bytes, start)})`);
    }
    if (start - reported < 2 ** 18) continue;
    reported = start;
    yield start / bytes.length;
  }
  return { first, last };
}
