import { indexOfLargest } from "../base/indices.ts";
import { sum } from "../base/summaries.ts";
import { listNames } from "../base/wording.ts";
import { type Dataset, UNLABELLED } from "../data/dataset.ts";
import { encodeTable } from "../data/encode.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import { columnOf } from "../data/matrix.ts";
import type { Column, ColumnRole } from "../data/table.ts";
import { cellOf, freeName } from "../data/writable.ts";
import { inOriginalUnits } from "./original-units.ts";
import type { Stage } from "./run-step.ts";

interface OutputColumn extends Column {
  role: ColumnRole;
  /** `original` is the row's cells in the source, or null for a made prototype. */
  cell(row: number, original: string[] | null): string;
}

/** A column's values as a step left them, in the terms of the source's column. */
interface Decoded {
  categories: readonly string[];
  at(row: number): number;
}

/** For a prototype whose most frequent category is one that a feature selector dropped. */
const OTHER_CATEGORY = "(other)";

/**
 * The reduced rows as the user would write them: kept rows with their own cells, prototypes in the original units.
 * `stages` are those that led to `output`; if one is `impute`, the gaps of kept rows are written filled.
 */
export function reducedDataset(source: LoadedDataset, output: Dataset, stages: readonly Stage[] = []): LoadedDataset {
  const builder = new ColumnBuilder(source, output, stages.find(({ report }) => report.method === "impute")?.output);
  const own = source.table.columns.flatMap((_, column) => builder.sourceColumn(column) ?? []);
  const made = output.features.flatMap(({ name, column }, j) =>
    column === null ? [builder.madeColumn(freeName(name, own), j)] : [],
  );
  const firstAnswer = own.findIndex(({ role }) => role === "label" || role === "target");
  // A label that came first stays first.
  const place = firstAnswer > 0 || source.roles.indexOf("feature") === 0 ? firstAnswer : -1;
  const columns = place < 0 ? [...own, ...made] : [...own.slice(0, place), ...made, ...own.slice(place)];

  const { rows, sourceRows, classes, labels, weights, image } = output;
  const table = {
    rows,
    columns: columns.map(({ name, type, values, categories }) => ({ name, type, values, categories })),
    cells: (row: number): string[] => {
      const original = sourceRows[row] < 0 ? null : source.table.cells(sourceRows[row]);
      return columns.map(({ cell }) => cell(row, original));
    },
  };
  const roles = columns.map(({ role }) => role);
  const encoded = encodeTable(table, roles, { name: source.name, image, notices: builder.notices() });
  return { ...encoded, classes, labels, weights, sourceRows };
}

class ColumnBuilder {
  private readonly hasPrototypes: boolean;
  private readonly places: Map<number | null, number[]>;
  private readonly imputed?: { data: Dataset; places: Map<number | null, number[]>; rowOf: Int32Array };
  private readonly dropped: string[] = [];
  private readonly rounded: string[] = [];
  private unitless = false;

  constructor(
    private readonly source: LoadedDataset,
    private readonly output: Dataset,
    imputed?: Dataset,
  ) {
    this.hasPrototypes = output.sourceRows.includes(-1);
    this.places = placesByColumn(output);
    if (!imputed) return;
    const rowOf = new Int32Array(source.table.rows);
    for (let row = 0; row < imputed.rows; row++) rowOf[imputed.sourceRows[row]] = row;
    this.imputed = { data: imputed, places: placesByColumn(imputed), rowOf };
  }

  sourceColumn(column: number): OutputColumn | null {
    const { name } = this.source.table.columns[column];
    const { targets } = this.output;
    const role = this.source.roles[column];
    if (role === "label") return this.labelColumn(column);
    if (role === "feature") return this.featureColumn(column);
    if (role === "target" && targets) {
      const means = columnOf(targets, targets.names.indexOf(name));
      return this.mixedColumn(column, { categories: [], at: (row) => means[row] });
    }
    if (!this.hasPrototypes) return this.mixedColumn(column, null);
    if (role === "ignored") this.dropped.push(name);
    return null;
  }

  madeColumn(name: string, j: number): OutputColumn {
    const values = new Float64Array(this.output.rows).map((_, row) => inOriginalUnits(this.output, row, j));
    const column: Column = { name, type: "numeric", values, categories: [] };
    return { ...column, role: "feature", cell: (row) => cellOf(column, row) };
  }

  notices(): string[] {
    const { dropped, rounded, unitless } = this;
    return [
      rounded.length > 0 && `In ${listNames(rounded)}, a prototype is written with its most frequent category.`,
      dropped.length > 0 && `Left out ${listNames(dropped)}: a prototype has no value for an ignored column.`,
      unitless && "The prototypes cannot be taken back to the original units, so all rows are written as scaled.",
    ].filter((notice) => notice !== false);
  }

  private labelColumn(column: number): OutputColumn {
    const { source, output } = this;
    const { classes, labels, sourceRows } = output;
    const spellings = this.classSpellings(column);
    return {
      name: source.table.columns[column].name,
      type: "nominal",
      role: "label",
      categories: classes,
      values: new Float64Array(labels).map((label) => (label === UNLABELLED ? Number.NaN : label)),
      cell: (row, original) =>
        original && source.labels[sourceRows[row]] === labels[row] ? original[column] : (spellings[labels[row]] ?? ""),
    };
  }

  /** The class 1 may be "+1" or "1.0" in the file, and its prototypes should be too. */
  private classSpellings(column: number): string[] {
    const { classes, labels, table } = this.source;
    const firstRows = new Map<string, number>();
    for (let row = table.rows - 1; row >= 0; row--) firstRows.set(classes[labels[row]], row);
    return this.output.classes.map((name) => {
      const row = firstRows.get(name);
      return row !== undefined && Number.isFinite(Number(name)) ? table.cells(row)[column] : name;
    });
  }

  private featureColumn(column: number): OutputColumn | null {
    const places = this.places.get(column);
    if (!places) return null;
    const own = this.source.table.columns[column];
    const { category, units } = this.output.features[places[0]];
    const decoded = this.hasPrototypes ? decode(this.output, places, own) : null;
    if (decoded && category !== undefined) this.rounded.push(own.name);
    else if (decoded && units === null) {
      this.unitless = true;
      return this.madeColumn(own.name, places[0]);
    }
    return this.mixedColumn(column, decoded);
  }

  /** Kept rows from the source, prototypes from `made`. */
  private mixedColumn(column: number, made: Decoded | null): OutputColumn {
    const own = this.source.table.columns[column];
    const { sourceRows } = this.output;
    const fill = this.gapFiller(column);
    const values = new Float64Array(sourceRows.length);
    for (let row = 0; row < values.length; row++) {
      const from = sourceRows[row];
      values[row] = made && from < 0 ? made.at(row) : own.values[from];
      if (fill && from >= 0 && Number.isNaN(values[row])) values[row] = fill(from);
    }
    const usesOther = made && made.categories.length > 0 && values.includes(own.categories.length);
    const mixed = { name: own.name, type: own.type, values, categories: usesOther ? made.categories : own.categories };
    return {
      ...mixed,
      role: this.source.roles[column],
      cell: (row, original) => original?.[column] || cellOf(mixed, row),
    };
  }

  /** What `impute` put into this column, by source row. */
  private gapFiller(column: number): ((sourceRow: number) => number) | null {
    const places = this.imputed?.places.get(column);
    if (!this.imputed || !places || !this.imputed.data.features[places[0]].units) return null;
    const { data, rowOf } = this.imputed;
    const { at } = decode(data, places, this.source.table.columns[column]);
    return (sourceRow) => at(rowOf[sourceRow]);
  }
}

/** For each source column, the columns of `data` that come from it. */
function placesByColumn({ features }: Dataset): Map<number | null, number[]> {
  const places = new Map<number | null, number[]>();
  for (const [j, { column }] of features.entries()) if (!places.get(column)?.push(j)) places.set(column, [j]);
  return places;
}

function decode(data: Dataset, places: readonly number[], { categories }: Column): Decoded {
  const { category, units } = data.features[places[0]];
  if (category === undefined) return { categories: [], at: (row) => inOriginalUnits(data, row, places[0]) };
  const codes = new Map(categories.map((name, code) => [name, code]));
  const isPartial = places.length < categories.length && units !== null;
  return {
    categories: [...categories, OTHER_CATEGORY],
    at(row: number): number {
      const shares = places.map((j) => inOriginalUnits(data, row, j));
      const best = indexOfLargest(shares);
      if (isPartial && 1 - sum(shares) > shares[best]) return categories.length;
      return codes.get(data.features[places[best]].category as string) ?? Number.NaN;
    },
  };
}
