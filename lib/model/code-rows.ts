import { DataError } from "../base/errors.ts";
import { countOf, listNames } from "../base/wording.ts";
import { isNumberText, labelKey } from "../data/labels.ts";
import { type Matrix, zeros } from "../data/matrix.ts";
import { codedWidth, type ModelColumn } from "./fitted-model.ts";

/** A number, a category's name, or a gap: null, undefined, NaN or "". */
export type Cell = number | string | boolean | null | undefined;

/** Finds a name as it is spelled or, failing that, as the only one that differs just in case, spacing or digits' form. */
export function nameFinder(names: readonly string[]): (name: string) => number {
  const exact = new Map(names.map((name, place) => [name, place]));
  const loose = new Map<string, number>();
  for (const [place, name] of names.entries()) loose.set(labelKey(name), loose.has(labelKey(name)) ? -1 : place);
  return (name) => exact.get(name) ?? loose.get(labelKey(name)) ?? -1;
}

/** -999 and -999.0 are one marker. */
export function markerKey(text: string): string | number {
  return isNumberText(text.trim()) ? Number(text) : text.trim();
}

/** Turns rows of cells, one per column of the model, into the numbers that its transforms start from. */
export class RowCoder {
  private readonly finders: (((name: string) => number) | undefined)[];
  private readonly unseen = new Map<string, Set<string>>();
  private readonly gappy = new Set<string>();
  private readonly markers: Set<string | number>;
  private gaps = 0;

  /** `placeOf` names a row in messages. `markers` stand for gaps. */
  constructor(
    private readonly columns: readonly ModelColumn[],
    private readonly placeOf: (row: number) => string,
    markers: readonly string[] = [],
  ) {
    this.markers = new Set(markers.map(markerKey));
    this.finders = columns.map(({ categories }) => categories && nameFinder(categories));
  }

  code(rows: number, cellsOf: (row: number) => ArrayLike<Cell>): Matrix {
    const matrix = zeros(rows, codedWidth(this.columns));
    for (let row = 0, at = 0; row < rows; row++) {
      const cells = cellsOf(row);
      for (let j = 0; j < this.columns.length; j++) {
        const { name, categories } = this.columns[j];
        const cell = cells[j];
        const width = categories?.length ?? 1;
        if (cell === null || cell === undefined || cell === "" || Number.isNaN(cell) || this.isMarker(cell)) {
          matrix.values.fill(Number.NaN, at, at + width);
          this.gappy.add(name);
          this.gaps++;
        } else if (categories) {
          const place = this.findCategory(j, String(cell));
          if (place >= 0) matrix.values[at + place] = 1;
        } else matrix.values[at] = this.toNumber(cell, row, name);
        at += width;
      }
    }
    return matrix;
  }

  /** What was filled in or not recognised so far. */
  notices(): string[] {
    const unseen = [...this.unseen].map(
      ([column, categories]) =>
        `In ${JSON.stringify(column)}, the model has never seen ${listNames([...categories])}, ` +
        "and takes that as unlike every category it knows.",
    );
    if (this.gaps === 0) return unseen;
    const where = listNames([...this.gappy]);
    return [...unseen, `Filled ${countOf(this.gaps, "missing value")} in ${where} from the model's training rows.`];
  }

  private isMarker(cell: number | string | boolean): boolean {
    return this.markers.size > 0 && this.markers.has(typeof cell === "number" ? cell : markerKey(String(cell)));
  }

  private findCategory(column: number, category: string): number {
    const place = this.finders[column]?.(category) ?? -1;
    const { name } = this.columns[column];
    if (place < 0) this.unseen.set(name, (this.unseen.get(name) ?? new Set<string>()).add(category));
    return place;
  }

  private toNumber(cell: Cell, row: number, column: string): number {
    const value = typeof cell === "string" && isNumberText(cell.trim()) ? Number(cell) : cell;
    if (typeof value === "number" && Number.isFinite(value)) return value;
    const shown = typeof cell === "string" ? JSON.stringify(cell) : String(cell);
    throw new DataError(
      `${this.placeOf(row)}, column ${JSON.stringify(column)}: the model needs a number here, not ${shown}.`,
    );
  }
}
