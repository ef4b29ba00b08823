import { DataError } from "../../../base/errors.ts";
import { groupIndices, orderBy, sequence } from "../../../base/indices.ts";
import { type Work, within } from "../../../base/work.ts";
import type { Dataset } from "../../../data/dataset.ts";
import { type Matrix, pickRows } from "../../../data/matrix.ts";
import { RangeIndex } from "../../../neighbors/range-index.ts";
import { neighborsWithin } from "../../../neighbors/search.ts";
import { certifyLocalCoverage } from "../../certificates/coverage.ts";
import { keptRowsOf } from "../../certificates/evidence.ts";
import { searchSeconds } from "../../costs.ts";
import { defineMethod, type ParamsOf } from "../../define.ts";
import { flag, keep, keptCount, positiveNumber, wholeNumber } from "../../params.ts";
import { coverWithAbout, coverWithDiscs, type Discs, keptCentres, noteMissedSize } from "./discs.ts";

const LARGEST_FACTOR = 8;

const params = {
  k: wholeNumber("The neighbour whose distance measures a row's density. A larger k keeps fewer rows.").default(5),
  radiusFactor: positiveNumber("A kept row removes all within this many times that distance.").default(2),
  keep: keep("Rows to aim for, in place of radiusFactor").optional(),
  perClass: flag("Condense each class by itself, so that none is lost.").default(false),
};

/**
 * The paper fixes the factor at 2, which with many columns leaves almost nothing; `keep` and `perClass` are ours.
 * Densities are measured once, on all rows.
 * Discs include their edge, or a row with k copies would not remove them. A row is not its own neighbour.
 */
export const multiscale = defineMethod({
  id: "multiscale",
  title: "Multiscale density condensation",
  family: "condensing",
  changes: { rows: "chosen" },
  summary: "Keeps more rows where the data is dense and fewer where it is sparse. Needs no labels.",
  citation: "P. Mitra, C. A. Murthy, S. K. Pal, Density-based multiscale data condensation, IEEE TPAMI, 2002",
  needs: "nothing",
  random: false,
  guarantee: "Every row lies in the disc of a kept row that is at least as dense.",
  params,
  cost: "Two neighbour searches per row and a range search per kept row; with keep, up to 20 per kept row.",
  estimate(shape, { k, keep }) {
    const rowsOut = keep === undefined ? shape.rows / (k + 3) : keptCount(keep, shape.rows);
    const ranges = rowsOut * (keep === undefined ? 2 : 15);
    return {
      seconds: searchSeconds(shape, 3 * shape.rows + 5 * ranges),
      bytes: 24 * shape.rows * Math.min(k, shape.rows),
      rowsOut,
    };
  },
  *run(data, settings, context) {
    const { keep, perClass } = settings;
    const share = keep !== undefined && keep >= 1 ? keep / data.rows : keep;
    const figures: Record<string, number> = {};
    const parts: Discs[] = [];
    let [done, distances] = [0, 0];
    for (const rows of perClass ? rowsPerClass(data) : [sequence(data.rows)]) {
      const wanted = share === undefined ? undefined : share >= 1 ? rows.length : keptCount(share, rows.length);
      const work = condense(pickRows(data, rows), settings, wanted);
      const discs = yield* within(done / data.rows, (done + rows.length) / data.rows, work);
      parts.push({ ...discs, centres: discs.centres.map((place) => rows[place]) });
      if (keep !== undefined) figures[factorName(data, data.labels[rows[0]], perClass)] = discs.size;
      distances += (rows.length * (rows.length - 1)) / 2 + rows.length * discs.centres.length;
      done += rows.length;
    }
    const centres = parts.flatMap((discs) => discs.centres);
    if (keep !== undefined) noteMissedSize(centres.length, keptCount(keep, data.rows), context);
    else if (centres.length < data.rows / 100) {
      context.notice({
        kind: "few-rows-left",
        level: "warning",
        text: "Under 1% of the rows are left, as is usual with many columns.",
        remedy: { aim: "To choose how many", action: "set-param", param: "keep" },
      });
    }
    const rows = keptCentres({ centres, counts: parts.flatMap((discs) => discs.counts) });
    return { rows, distances, ...(keep !== undefined && { figures }) };
  },
  certify: (data, outcome, { k, perClass, radiusFactor }) =>
    certifyLocalCoverage(data, keptRowsOf(outcome), {
      k,
      perClass,
      factorOf: (label) => outcome.figures?.[factorName(data, label, perClass)] ?? radiusFactor,
    }),
  explain: () => ({ reason: "It lies in the disc of a kept row that is at least as dense.", rows: [] }),
});

/** The unlabelled rows are one more class. */
function rowsPerClass({ labels, classes }: Dataset): Int32Array[] {
  if (classes.length === 0) throw new DataError("perClass needs class labels, and the data has none.");
  const shifted = labels.map((label) => label + 1);
  return groupIndices(shifted, classes.length + 1).filter((rows) => rows.length > 0);
}

/** What the report calls the factor that was found. */
function factorName({ classes }: Dataset, label: number, perClass: boolean): string {
  return perClass && label >= 0 ? `radiusFactor (${classes[label]})` : "radiusFactor";
}

function* condense(points: Matrix, { k, radiusFactor }: ParamsOf<typeof params>, wanted?: number): Work<Discs> {
  const searchShare = wanted === undefined ? 0.8 : 0.3;
  const lists = yield* within(0, searchShare, neighborsWithin(points, k));
  const units = new Float64Array(points.rows).map((_, row) => lists.squaredDistances[(row + 1) * lists.k - 1] ?? 0);
  using index = new RangeIndex(points);
  const layout = { points, index, order: orderBy(units, "ascending"), squaredUnit: (row: number) => units[row] };
  const cover =
    wanted === undefined ? coverWithDiscs(layout, radiusFactor) : coverWithAbout(layout, wanted, LARGEST_FACTOR);
  return yield* within(searchShare, 1, cover);
}
