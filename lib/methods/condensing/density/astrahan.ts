import { orderBy } from "../../../base/indices.ts";
import { within } from "../../../base/work.ts";
import { boxDiagonal } from "../../../data/column-statistics.ts";
import { countWithin } from "../../../neighbors/count-within.ts";
import { RangeIndex } from "../../../neighbors/range-index.ts";
import { neighborsWithin } from "../../../neighbors/search.ts";
import { certifyCoverage } from "../../certificates/coverage.ts";
import { keptRowsOf } from "../../certificates/evidence.ts";
import { pairSeconds, quadraticWarning, searchSeconds } from "../../costs.ts";
import { defineMethod } from "../../define.ts";
import { keep, keptCount, positiveNumber } from "../../params.ts";
import { coverWithAbout, coverWithDiscs, keptCentres, noteMissedSize } from "./discs.ts";

/** No one gamma suits all data, so by default we search for the radius that keeps a given share. */
export const astrahan = defineMethod({
  id: "astrahan",
  title: "Astrahan's method",
  family: "condensing",
  changes: { rows: "chosen" },
  summary: "Covers the data with discs of one size, densest first, and keeps their centres. Scale the columns first.",
  citation: "M. M. Astrahan, Stanford A. I. Project memo, 1970; as stated by Mitra, Murthy and Pal, IEEE TPAMI, 2002",
  needs: "nothing",
  random: false,
  guarantee: "Every row is within one fixed radius of a kept row.",
  params: {
    keep: keep("Rows to aim for").default(0.1),
    gamma: positiveNumber(
      "In place of keep: the discs' radius, over the square root of the largest gap between a row and its neighbour.",
    ).optional(),
  },
  cost: "Up to every pair of rows for the densities, and up to 20 range searches per kept row.",
  estimate(shape, { keep }) {
    const rowsOut = keptCount(keep, shape.rows);
    const seconds =
      pairSeconds(shape.rows * shape.rows * 0.07, shape.cols) + searchSeconds(shape, 2 * shape.rows + 60 * rowsOut);
    return { seconds, rowsOut, warning: quadraticWarning(seconds, "multiscale") };
  },
  *run(data, { keep, gamma }, context) {
    const { squaredDistances: gaps } = yield* within(0, 0.1, neighborsWithin(data, 1));
    const largestGap = Math.sqrt(gaps.reduce((most, gap) => Math.max(most, gap), 0));
    // Density is counted within the square root of that gap, so the gap is the squared radius.
    const densities = yield* within(0.1, 0.5, countWithin(data, largestGap));
    using index = new RangeIndex(data);
    const layout = { points: data, index, order: orderBy(densities, "descending"), squaredUnit: () => 1 };
    const wanted = keptCount(keep, data.rows);
    const cover =
      gamma === undefined
        ? coverWithAbout(layout, wanted, boxDiagonal(data))
        : coverWithDiscs(layout, gamma * Math.sqrt(largestGap));
    const discs = yield* within(0.5, 1, cover);
    if (gamma === undefined) noteMissedSize(discs.centres.length, wanted, context);
    const distances = data.rows * (data.rows - 1 + discs.centres.length);
    return { rows: keptCentres(discs), distances, figures: { radius: discs.size } };
  },
  certify: (data, outcome) => certifyCoverage(data, keptRowsOf(outcome), outcome.figures?.radius ?? 0),
  explain: () => ({ reason: "It lies in the disc of a kept row that is at least as dense.", rows: [] }),
});
