import { indicesWhere, sequence } from "../../lib/base/indices.ts";
import type { LoadedDataset } from "../../lib/data/loaded-dataset.ts";
import { traceLineage } from "../../lib/pipeline/lineage.ts";
import { reducedDataset } from "../../lib/pipeline/reduced-table.ts";
import type { Control } from "../control.ts";
import { type StateAt, stateAt } from "../fitted.ts";
import { Memo } from "../memo.ts";
import { shorten } from "../shorten.ts";
import { type Moment, type RowRef, refOfOutput } from "../source.ts";

export interface ListingRequest extends Moment {
  which: "reduced" | "removed" | "all";
}

export interface ListedRow {
  subject: RowRef;
  label: number;
  /** Under the page's `noteTitle`. */
  note: string;
  cells: string[];
}

/** Some consecutive rows of a listing. */
export interface ListingPage {
  total: number;
  start: number;
  /** What the notes say; null if there are none. */
  noteTitle: string | null;
  columns: string[];
  columnsLeftOut: number;
  rows: ListedRow[];
}

interface Listing {
  from: LoadedDataset;
  rows: Int32Array;
  noteTitle: string | null;
  subjectOf(row: number): RowRef;
  noteOn(row: number): string;
}

const MOST_COLUMNS = 60;
const listings = new Memo<Listing>(2);

export async function listRows(
  { start, count, ...request }: ListingRequest & { start: number; count: number },
  control: Control,
): Promise<ListingPage> {
  const { from, rows, noteTitle, subjectOf, noteOn } = await listingOf(request, control);
  const { table, roles, labels } = from;
  const others = [...roles.keys()].filter((j) => roles[j] !== "label");
  const shown = others
    .sort((a, b) => Number(roles[b] === "target") - Number(roles[a] === "target"))
    .slice(0, MOST_COLUMNS);
  return {
    total: rows.length,
    start,
    noteTitle,
    columns: shown.map((j) => table.columns[j].name),
    columnsLeftOut: others.length - shown.length,
    rows: Array.from(rows.subarray(start, start + count), (row) => {
      const subject = subjectOf(row);
      const texts = table.cells(row);
      const cells = shown.map((j) =>
        subject.of === "output" && table.columns[j].type === "numeric" ? shorten(texts[j]) : texts[j],
      );
      return { subject, label: labels[row], note: noteOn(row), cells };
    }),
  };
}

/** Where a row stands in a listing, or -1. */
export async function findRow(
  { subject, ...request }: ListingRequest & { subject: RowRef },
  control: Control,
): Promise<number> {
  const { rows, subjectOf } = await listingOf(request, control);
  return rows.findIndex((row) => subjectOf(row).of === subject.of && subjectOf(row).row === subject.row);
}

function listingOf(request: ListingRequest, control: Control): Promise<Listing> {
  return listings.get(request, async () => {
    const state = await stateAt(request, control);
    return request.which === "reduced" ? reducedListing(state) : sourceListing(state, request.which === "removed");
  });
}

function reducedListing({ data, output, stages }: StateAt): Listing {
  const { weights, sourceRows } = output;
  return {
    from: reducedDataset(data, output, stages),
    rows: sequence(output.rows),
    noteTitle: weights && (weights.kind === "size" ? "Stands for" : "Weight"),
    subjectOf: (row) => refOfOutput(sourceRows, row),
    noteOn: (row) => (weights ? shorten(String(weights.values[row])) : ""),
  };
}

function sourceListing({ data, stages }: StateAt, onlyRemoved: boolean): Listing {
  const { removedBy, mergedBy } = traceLineage(data.rows, stages);
  const methodAt = (stage: number): string => stages[stage].report.method;
  return {
    from: data,
    rows: indicesWhere(data.rows, (row) => !onlyRemoved || removedBy[row] >= 0 || mergedBy[row] >= 0),
    noteTitle: "Fate",
    subjectOf: (row) => ({ of: "source", row }),
    noteOn: (row) => {
      if (removedBy[row] >= 0) return `Removed by ${methodAt(removedBy[row])}`;
      return mergedBy[row] >= 0 ? `Merged by ${methodAt(mergedBy[row])}` : "Kept";
    },
  };
}
