import { setOption, withWords } from "../base/notice.ts";
import { finish } from "../base/work.ts";
import type { Grid } from "../data/grid.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import type { InformedOptions } from "./known-columns.ts";
import { readDelimited } from "./read/delimited.ts";
import { detectTextFormat } from "./read/detect.ts";
import type { Head } from "./read/head.ts";
import { assignRoles, loadGrid } from "./read/load.ts";
import { quoted, Reading } from "./read/reading.ts";
import { type ReadLines, readRows } from "./read/rows.ts";
import { TextBlocks } from "./read/text-blocks.ts";

/**
 * Some consecutive rows of a file, as a data set of their own: `sourceRows` and `table` count from the batch's start.
 * All batches have the same columns, roles and features. `classes` holds the classes met so far, in the order that
 * a whole read would give them, so a new class can shift the codes: match classes by name. `notices` holds only
 * what is new, and `folds` is of no use.
 */
export interface Batch extends LoadedDataset {
  /** The number of rows before this batch. */
  readonly firstRow: number;
}

/** Reads delimited text, plain or gzipped, about a megabyte at a time. The guesses come from the first batch. */
export async function* readBatches(
  chunks: AsyncIterable<Uint8Array>,
  options: InformedOptions = {},
): AsyncGenerator<Batch> {
  const reading = new Reading(options);
  const blocks = new TextBlocks(chunks, reading);
  try {
    const head = await blocks.next();
    if (!head) throw reading.error("is empty.");
    const kind = detectTextFormat(head, reading);
    if (kind !== "csv" && kind !== "ucr")
      throw reading.error(`is ${kind.toUpperCase()}, and only delimited text can be streamed.`);
    const parsed = finish(readDelimited(head, reading, () => !blocks.isAtEnd));
    blocks.consume(parsed.end);
    const roles = assignRoles(parsed, reading);
    const { columns } = parsed.grid;
    const first = loadGrid(parsed, roles, reading);
    let told = reading.noticed.length;
    yield { ...first, firstRow: 0 };

    const heads = columns.map(({ name, type, isTypeGiven }, j): Head => {
      // A model that is resumed may use a column that the guesses would not.
      if (roles[j] !== "label") return { name, type: roles[j] === "ignored" && !isTypeGiven ? "text" : type };
      // Numbers may yet be followed by a class whose name is a word.
      return type === "numeric" ? { name } : { name, type };
    });
    const format = { ...parsed.format, heads };
    // Which rows are in which fold cannot be settled a batch at a time.
    const laterRoles = roles.map((role) => (role === "fold" ? "ignored" : role));
    const isExact = columns[roles.indexOf("label")]?.isTypeGiven ?? false;
    const empty = new Set(first.noticed.find(({ kind }) => kind === "empty-column")?.columns);
    let { rows: firstRow, classes } = first;
    for (let block = await blocks.next(); block; block = await blocks.next()) {
      options.signal?.throwIfAborted();
      const rows = finish(readRows(parsed.withoutFooter(block), 0, format, reading, blocks.linesBefore));
      blocks.consume(rows.end);
      rows.oddities.report(reading);
      if (rows.builder.rows === 0) continue;
      const grid = withCategoriesOf(first, finish(rows.builder.finish(rows.source)), rows, reading);
      noteLateValues(grid, empty, rows, reading);
      const batch = loadGrid({ grid, hints: {} }, laterRoles, reading, { isExact, names: classes });
      const news = withWords(reading.noticed.slice(told));
      told = reading.noticed.length;
      yield { ...batch, roles, ...news, firstRow };
      firstRow += batch.rows;
      classes = batch.classes;
    }
  } finally {
    await blocks.close();
  }
}

/** Speaks up for a column that was left out as empty, once it proves not to be. */
function noteLateValues(
  { columns, rows, cols, values }: Grid,
  empty: Set<string>,
  { source }: ReadLines,
  reading: Reading,
): void {
  for (const [j, { name, missing }] of columns.entries()) {
    if (missing === rows || !empty.delete(name) || reading.options.known?.typeOf(name)) continue;
    let row = 0;
    while (Number.isNaN(values[row * cols + j])) row++;
    reading.note({
      kind: "late-column",
      level: "warning",
      columns: [name],
      text:
        `Column "${name}" is not empty after all: it has values from ${source.place(row)} on. A stream settles its features ` +
        "in the first megabyte and cannot fill gaps, so it is not one of them. To use it, read the file whole.",
      remedy: setOption("To leave it out on purpose", "ignore", [name]),
    });
  }
}

/** Recodes the nominal features of a later batch, so that its 0/1 columns are those of the first. */
function withCategoriesOf(first: LoadedDataset, grid: Grid, { source }: ReadLines, reading: Reading): Grid {
  const columns = grid.columns.map((column, j) => {
    if (first.roles[j] !== "feature" || column.type === "numeric" || column.fault) return column;
    const { categories } = first.table.columns[j];
    const codes = column.categories.map((category) => categories.indexOf(category));
    for (let row = 0, at = j; row < grid.rows; row++, at += grid.cols) {
      const code = grid.values[at];
      if (codes[code] < 0) {
        const cause = `${quoted(column.categories[code])} is a new category, and a stream must show all of them in its first megabyte.`;
        throw reading.errorAt(
          `${source.place(row)}, column "${column.name}"`,
          `${cause} Shuffle the rows or ignore the column.`,
        );
      }
      grid.values[at] = codes[code] ?? Number.NaN;
    }
    return { ...column, categories };
  });
  return { ...grid, columns };
}
