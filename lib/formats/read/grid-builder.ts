import { type Notice, setOption } from "../../base/notice.ts";
import { sharableNumbers } from "../../base/shared-memory.ts";
import { listNames } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import { findColumns } from "../../data/column-refs.ts";
import type { Grid, GridColumn } from "../../data/grid.ts";
import { isCategoryMix, shareUnit, typeOfWords } from "../../data/guess-types.ts";
import type { ColumnType } from "../../data/table.ts";
import type { Evidence } from "./guess-decimal.ts";
import type { Head } from "./head.ts";
import { NumberLooks, reportLooks } from "./number-looks.ts";
import { quoted, type Reading } from "./reading.ts";
import { isNumberInAnySpelling, type Spelling } from "./spelling.ts";

/** The way back from a row to the file. */
export interface RowSource {
  /** Unquoted and trimmed, and otherwise as they stand. */
  cells(row: number): string[];
  /** "line 12" */
  place(row: number): string;
}

/** Gives the columns the types that the user asked for or, failing that, those that a model knows them by. */
export function withGivenTypes(heads: readonly Head[], { options }: Reading): Head[] {
  const names = heads.map(({ name }) => name);
  const typed = heads.map((head) => {
    const type = options.known?.typeOf(head.name);
    return type ? { name: head.name, type } : head;
  });
  for (const [type, refs] of Object.entries(options.types ?? {})) {
    for (const j of findColumns(names, refs)) typed[j] = { name: names[j], type: type as ColumnType };
  }
  return typed;
}

/** Past this many different words a column holds free text, and finding repeats is not worth the memory. */
const MOST_INDEXED_WORDS = 2 ** 20;

class Words {
  readonly list: string[] = [];
  readonly codes = new Map<string, number>();
  cells = 0;

  constructor(readonly firstRow: number) {}

  add(word: string, known = this.codes.get(word)): number {
    this.cells++;
    if (known !== undefined) return known;
    if (this.list.length < MOST_INDEXED_WORDS) this.codes.set(word, this.list.length);
    return this.list.push(word) - 1;
  }
}

/** Collects rows as numbers and word codes, then settles the type of each column. */
export class GridBuilder {
  readonly cols: number;
  readonly values: Float64Array;
  /** Per column, 1 if even a plain number has to come through `set`. */
  readonly takesText: Uint8Array;
  rows = 0;
  private readonly words: (Words | undefined)[];
  private readonly looks: (NumberLooks | undefined)[];
  private readonly gaps: Uint32Array;
  private readonly wordMarkers = new Map<number, string>();

  constructor(
    private readonly heads: readonly Head[],
    mostRows: number,
    readonly spelling: Spelling,
    private readonly reading: Reading,
  ) {
    reading.checkShape(mostRows, heads.length);
    this.cols = heads.length;
    try {
      this.values = sharableNumbers(mostRows * this.cols);
    } catch {
      throw reading.error("does not fit into the memory that is free.");
    }
    this.takesText = Uint8Array.from(heads, (head) => Number(holdsWords(head) || spelling.hasNumberMarkers));
    this.looks = heads.map(() => undefined);
    this.words = heads.map(() => undefined);
    this.gaps = new Uint32Array(this.cols);
  }

  set(j: number, text: string): void {
    this.values[this.rows * this.cols + j] = this.valueOf(j, text);
  }

  setNumber(j: number, value: number): void {
    if (Number.isFinite(value) && !this.takesText[j]) this.values[this.rows * this.cols + j] = value;
    else this.set(j, Number.isNaN(value) ? "" : String(value));
  }

  endRow(): void {
    this.rows++;
  }

  addRow(cells: readonly string[]): void {
    for (let j = 0; j < this.cols; j++) {
      // Sparse formats give little else, and the values start as zeros unless the fast path has been at them.
      if (cells[j] === "0") this.setNumber(j, 0);
      else this.set(j, cells[j]);
    }
    this.endRow();
  }

  /** Some words of each column whose type is open, as evidence of how numbers are spelled. */
  sampleWords(): Evidence[] {
    return this.heads.flatMap((head, j) => {
      const cells = holdsWords(head) ? undefined : this.words[j]?.list.slice(0, 100);
      return cells ? [{ name: head.name, cells }] : [];
    });
  }

  private valueOf(j: number, text: string): number {
    const words = this.words[j];
    const known = words?.codes.get(text);
    if (words && known !== undefined) return words.add(text, known);
    if (this.spelling.isMissing(text)) {
      if (text.length > 1 && !this.wordMarkers.has(j)) this.wordMarkers.set(j, text);
      this.gaps[j]++;
      return Number.NaN;
    }
    const plain = holdsWords(this.heads[j]) ? null : this.spelling.plainNumber(text);
    if (plain !== null) {
      if (plain !== text || this.heads[j].type === undefined) {
        this.looks[j] ??= new NumberLooks();
        this.looks[j].see(text, plain, this.spelling);
      }
      return Number(plain);
    }
    this.words[j] ??= new Words(this.rows);
    return this.words[j].add(text);
  }

  *finish(source: RowSource): Work<Grid> {
    const { rows, cols, spelling } = this;
    const values = this.values.subarray(0, rows * cols);
    const mixed = new Map<number, Words | null>();
    this.words.forEach((words, j) => {
      const hasNumbers = words && words.cells + this.gaps[j] < rows;
      if (!words || !(hasNumbers || this.heads[j].type === "numeric")) return;
      mixed.set(j, words.list.every((word) => spelling.isGapAmongNumbers(word)) ? null : new Words(0));
    });
    const codes = this.findCodes();
    for (const j of codes) mixed.set(j, new Words(0));
    // Numbers and word codes cannot be told apart, so a column with both is read again: as words, or with gaps.
    for (let row = 0; mixed.size > 0 && row < rows; row++) {
      const cells = source.cells(row);
      for (const [j, all] of mixed) {
        if (Number.isNaN(values[row * cols + j])) continue;
        if (all) values[row * cols + j] = all.add(cells[j]);
        else if (this.words[j]?.codes.has(cells[j])) values[row * cols + j] = Number.NaN;
      }
      if (row % Math.ceil(20_000 / cols) === 0) yield row / rows;
    }
    const columns = this.heads.map((_, j) => this.settle(j, mixed.get(j), codes.has(j), source));
    this.noteMarkers(columns, mixed);
    const looking = columns.flatMap(({ name, type }, j) => {
      const looks = this.looks[j];
      return looks && type === "numeric" ? [{ name, looks }] : [];
    });
    reportLooks(looking, spelling, this.reading);
    return { rows, cols, values, columns, cells: plainCells(source, spelling, columns) };
  }

  /** The columns whose digits are no quantities: postcodes, phone numbers, long serial numbers. */
  private findCodes(): Set<number> {
    const { rows, cols, values, heads } = this;
    const padded = this.looks.filter((looks) => looks?.examples.padded).length;
    // Some instruments pad every number to a fixed width.
    const isPaddingUsual = padded >= 3 && 2 * padded > cols;
    const examples = new Map<number, string>();
    for (const [j, looks] of this.looks.entries()) {
      const areCounts = (): boolean => {
        for (let at = j; at < rows * cols; at += cols) if (values[at] < 0 || values[at] % 1 > 0) return false;
        return true;
      };
      const count = rows - this.gaps[j] - (this.words[j]?.cells ?? 0);
      const example = heads[j].type === undefined && looks?.code(count, areCounts, isPaddingUsual);
      if (example) examples.set(j, example);
    }
    const columns = [...examples.keys()].map((j) => heads[j].name);
    if (columns.length > 0) {
      this.reading.note({
        kind: "code-column",
        level: "info",
        columns,
        text: `In ${listNames(columns)}, cells such as ${quoted([...examples.values()][0])} are taken for codes, and stay as they are.`,
        remedy: setOption("If they are quantities", "types.numeric", columns),
      });
    }
    return new Set(examples.keys());
  }

  /** `all` has every cell of a mixed column as a word; it is null where the words proved to be gaps. */
  private settle(j: number, all: Words | null | undefined, isCode: boolean, source: RowSource): GridColumn {
    const { name, type, isWords } = this.heads[j];
    const words = this.words[j];
    const column = {
      name,
      type: type ?? "numeric",
      categories: [],
      isTypeGiven: type !== undefined,
      missing: this.gaps[j],
    };
    const spelled = isCode ? all : isWords && words;
    if (spelled) return { ...column, type: typeOfWords(spelled.list, spelled.cells), categories: spelled.list };
    if (!words) return column;
    if (all === null) return { ...column, missing: column.missing + words.cells };
    const { list: categories, cells: known } = all ?? words;
    if (isWordType(type)) return { ...column, type, categories };
    const isMisspelled = words.list.slice(0, 100).every(isNumberInAnySpelling);
    const numbers = categories.filter((text) => !words.codes.has(text));
    if (
      type !== "numeric" &&
      !isMisspelled &&
      (!all || isCategoryMix(numbers, known, words.list.length, words.cells))
    ) {
      if (numbers.length > 1 && (words.cells * 2 < known || numbers.length > words.list.length)) {
        this.reading.note({
          kind: "mixed-column",
          level: "warning",
          columns: [name],
          text: `Column "${name}" has numbers and also text such as ${quoted(words.list[0])}: all are read as text.`,
          remedy: setOption("If the text marks a gap", "missing", words.list.slice(0, 3)),
        });
      }
      if (shareUnit(categories)) {
        this.reading.note({
          kind: "unit-in-cells",
          level: "warning",
          columns: [name],
          text: `Column "${name}" has a unit in its cells, as in ${quoted(categories[0])}, and is read as text. Remove the unit to use it as numbers.`,
        });
      }
      return { ...column, type: typeOfWords(categories, known), categories };
    }
    return { ...column, type: "nominal", categories, fault: this.notANumber(j, words, isMisspelled, source) };
  }

  private notANumber(j: number, words: Words, isMisspelled: boolean, source: RowSource): () => Error {
    const { reading, spelling } = this;
    const word = words.list.find((text) => !spelling.isGapAmongNumbers(text)) ?? words.list[0];
    const { name } = this.heads[j];
    const cause = isMisspelled
      ? `is not a number with the decimal mark "${spelling.decimal}"`
      : "is not a number, but the column holds numbers";
    return () => {
      let row = words.firstRow;
      while (row < this.rows - 1 && source.cells(row)[j] !== word) row++;
      let remedy = setOption("If it marks a gap", "missing", [word]);
      if (isMisspelled)
        remedy = setOption("If that is the wrong mark", "decimal", spelling.decimal === "." ? "," : ".");
      else if (row === 0 && reading.settings.header === false)
        remedy = setOption("If the line is a header", "header", true);
      const place = `${source.place(row)}, column "${name}"`;
      return reading.errorAt(
        place,
        `${quoted(word)} ${cause}. Correct it, ignore the column or make it nominal.`,
        remedy,
      );
    };
  }

  private noteMarkers(columns: readonly GridColumn[], mixed: ReadonlyMap<number, Words | null>): void {
    const note = (found: (readonly [number, string])[], how: Pick<Notice, "level" | "remedy">): void => {
      if (found.length === 0) return;
      const markers = listNames([...new Set(found.map(([, marker]) => marker))]);
      const names = [...new Set(found.map(([j]) => columns[j].name))];
      const text = `In ${listNames(names)}, ${markers} is read as missing.`;
      this.reading.note({ kind: "gap-markers", text, columns: names, ...how });
    };
    note(
      [...mixed].flatMap(([j, all]) => (all ? [] : (this.words[j]?.list ?? []).map((word) => [j, word] as const))),
      { level: "info" },
    );
    if (this.reading.options.missing) return;
    note(
      [...this.wordMarkers].filter(([j]) => columns[j].type === "nominal"),
      { level: "warning", remedy: setOption("To keep it as a category, and list only the true markers", "missing") },
    );
  }
}

function holdsWords({ type, isWords = false }: Head): boolean {
  return isWords || isWordType(type);
}

function isWordType(type: ColumnType | undefined): type is Exclude<ColumnType, "numeric"> {
  return type !== undefined && type !== "numeric";
}

/** A function of its own, so that the table does not keep the builder's arrays alive. */
function plainCells(source: RowSource, spelling: Spelling, columns: readonly GridColumn[]): Grid["cells"] {
  const isNumeric = columns.map(({ type }) => type === "numeric");
  return (row) => {
    const cells = source.cells(row);
    return isNumeric.map((numeric, j) => {
      if (spelling.isMissing(cells[j])) return "";
      return numeric ? (spelling.plainNumber(cells[j]) ?? "") : cells[j];
    });
  };
}
