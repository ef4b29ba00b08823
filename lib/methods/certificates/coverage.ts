// Promises that every row has a kept row nearby. They say nothing about classes, so no classifier voids them.
import { groupIndices, indicesWhere } from "../../base/indices.ts";
import { type Work, within } from "../../base/work.ts";
import type { Dataset } from "../../data/dataset.ts";
import { type Matrix, pickRows } from "../../data/matrix.ts";
import { RangeIndex } from "../../neighbors/range-index.ts";
import { neighborsOf, neighborsWithin } from "../../neighbors/search.ts";
import type { Certificate } from "../method.ts";
import { certificateOf } from "./evidence.ts";

/** Every row is within `radius` of a kept row. */
export function* certifyCoverage(data: Dataset, kept: Int32Array, radius: number): Work<Certificate> {
  const { squaredDistances } = yield* neighborsOf(data, pickRows(data, kept), 1);
  const failed = squaredDistances.filter((distance) => !(distance <= radius * radius)).length;
  return coverageOf(data, failed, `within ${Number(radius.toPrecision(4))} of a kept row`);
}

export interface LocalTerms {
  k: number;
  perClass: boolean;
  /** The disc's radius over the distance to the k-th neighbour, for the rows of that class code. */
  factorOf(label: number): number;
}

/** Every row is in the disc of a kept row whose k-th neighbour is no farther than its own. */
export function* certifyLocalCoverage(data: Dataset, kept: Int32Array, terms: LocalTerms): Work<Certificate> {
  const { k, perClass, factorOf } = terms;
  const isKept = new Uint8Array(data.rows);
  for (const row of kept) isKept[row] = 1;
  const groupOf = data.labels.map((label) => (perClass ? label + 1 : 0));
  let failed = 0;
  let done = 0;
  for (const rows of groupIndices(groupOf, data.classes.length + 1)) {
    if (rows.length === 0) continue;
    const centres = indicesWhere(rows.length, (place) => isKept[rows[place]] === 1);
    const count = countUncovered(pickRows(data, rows), centres, k, factorOf(data.labels[rows[0]]));
    failed += yield* within(done / data.rows, (done + rows.length) / data.rows, count);
    done += rows.length;
  }
  return coverageOf(data, failed, `in the disc of a kept row${perClass ? " of the same class" : ""} at least as dense`);
}

function* countUncovered(points: Matrix, centres: Int32Array, k: number, factor: number): Work<number> {
  const lists = yield* within(0, 0.8, neighborsWithin(points, k));
  const sparseness = (row: number): number => (lists.k === 0 ? 0 : lists.squaredDistances[(row + 1) * lists.k - 1]);
  const uncovered = new Uint8Array(points.rows).fill(1);
  using index = new RangeIndex(points);
  for (const [place, centre] of centres.entries()) {
    uncovered[centre] = 0;
    for (const row of index.within(points, centre, factor * factor * sparseness(centre))) {
      if (sparseness(centre) <= sparseness(row)) uncovered[row] = 0;
    }
    if (place % 16 === 0) yield 0.8 + (0.2 * place) / centres.length;
  }
  return uncovered.reduce((count, flag) => count + flag, 0);
}

function coverageOf({ rows }: Dataset, failed: number, claim: string): Certificate {
  const tally = { guarantee: "coverage", checked: rows, failed, setAside: 0, passing: claim, failing: `not ${claim}` };
  const { guarantee, holds, statement } = certificateOf(tally);
  return { guarantee, holds, statement };
}
