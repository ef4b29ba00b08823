import { indexOfLargest } from "../base/indices.ts";
import type { Notice } from "../base/notice.ts";
import { listNames } from "../base/wording.ts";
import type { ComputedColumn } from "../data/computed-columns.ts";
import { type Dataset, featureTitle } from "../data/dataset.ts";
import { MatrixColumn } from "../data/grid.ts";
import type { LoadedDataset } from "../data/loaded-dataset.ts";
import { columnOf } from "../data/matrix.ts";
import type { Column, ColumnRole } from "../data/table.ts";
import { cellOf, labelColumn, spell } from "../data/writable.ts";
import { inOriginalUnits } from "./original-units.ts";

interface OutputColumn extends ComputedColumn {
  role: ColumnRole;
  /** `original` is the row's cells in the source, or null for a made prototype. */
  cell(row: number, original: string[] | null): string;
}

/** A row's value as a step left it, in the terms of the source's column. */
type Decoded = (row: number) => number;

/** Makes the columns of a reduced table, one at a time, and collects what to tell the user about them. */
export class ColumnBuilder {
  private readonly hasPrototypes: boolean;
  private readonly places: Map<number | null, number[]>;
  private readonly imputed?: { data: Dataset; places: Map<number | null, number[]>; rowOf: Int32Array };
  private readonly dropped: string[] = [];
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

  sourceColumn(column: number): OutputColumn | OutputColumn[] | null {
    const { name } = this.source.table.columns[column];
    const { classes, labels, targets } = this.output;
    const role = this.source.roles[column];
    if (role === "label") {
      const label = labelColumn(name, classes, labels);
      return { ...label, role, valueAt: (row) => label.values[row], cell: (row) => cellOf(label, row) };
    }
    if (role === "feature") return this.featureColumn(column);
    if (role === "target" && targets) {
      const means = columnOf(targets, targets.names.indexOf(name));
      return this.mixedColumn(column, (row) => means[row]);
    }
    if (!this.hasPrototypes) return this.mixedColumn(column, null);
    if (role === "ignored") this.dropped.push(name);
    return null;
  }

  madeColumn(name: string, j: number): OutputColumn {
    const valueAt = (row: number): number => inOriginalUnits(this.output, row, j);
    return { name, type: "numeric", categories: [], role: "feature", valueAt, cell: (row) => spell(valueAt(row), []) };
  }

  noticed(): Notice[] {
    const { dropped, unitless } = this;
    const noticed: Notice[] = [];
    if (dropped.length > 0) {
      const text = `Left out ${listNames(dropped)}: a prototype has no value for an ignored column.`;
      noticed.push({ kind: "columns-left-out", level: "info", text, columns: dropped });
    }
    if (unitless) {
      const text = "The prototypes cannot be taken back to the original units, so all rows are written as scaled.";
      noticed.push({ kind: "written-as-scaled", level: "warning", text });
    }
    return noticed;
  }

  private featureColumn(column: number): OutputColumn | OutputColumn[] | null {
    const places = this.places.get(column);
    if (!places) return null;
    if (!this.hasPrototypes) return this.mixedColumn(column, null);
    const { features } = this.output;
    if (features[places[0]].units)
      return this.mixedColumn(column, decode(this.output, places, this.source.table.columns[column]));
    this.unitless = true;
    return places.map((j) => this.madeColumn(featureTitle(features[j]), j));
  }

  /** Kept rows from the source, prototypes from `made`. */
  private mixedColumn(column: number, made: Decoded | null): OutputColumn {
    const own = this.source.table.columns[column];
    const { sourceRows } = this.output;
    const { name, type, categories } = own;
    const kept = MatrixColumn.readerOf(own);
    const fill = this.gapFiller(column);
    const valueAt = (row: number): number => {
      const from = sourceRows[row];
      if (made && from < 0) return made(row);
      const value = kept(from);
      return fill && Number.isNaN(value) ? fill(from) : value;
    };
    return {
      name,
      type,
      categories,
      role: this.source.roles[column],
      valueAt,
      cell: (row, original) => original?.[column] || spell(valueAt(row), categories),
    };
  }

  /** What `impute` put into this column, by source row. */
  private gapFiller(column: number): ((sourceRow: number) => number) | null {
    const places = this.imputed?.places.get(column);
    if (!this.imputed || !places || !this.imputed.data.features[places[0]].units) return null;
    const { data, rowOf } = this.imputed;
    const at = decode(data, places, this.source.table.columns[column]);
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
  if (data.features[places[0]].category === undefined) return (row) => inOriginalUnits(data, row, places[0]);
  const codes = new Map(categories.map((name, code) => [name, code]));
  return (row) => {
    const best = indexOfLargest(places.map((j) => inOriginalUnits(data, row, j)));
    return codes.get(data.features[places[best]].category as string) ?? Number.NaN;
  };
}
