import { THESIS } from "../citations.ts";
import { passSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import { keep, keptCount } from "../params.ts";

/** The thesis cuts sections of equal width. Where the columns do not divide evenly, ours differ by at most one. */
export const paa = defineMethod({
  id: "paa",
  title: "Piecewise aggregate approximation",
  family: "prepare",
  changes: { columns: "made" },
  forSeries: true,
  summary: "Shortens a time series by cutting it into sections and keeping the mean of each.",
  citation: THESIS,
  needs: "nothing",
  random: false,
  params: { keep: keep("Sections").default(12) },
  cost: "One pass over the data.",
  estimate: (shape, params) => ({ seconds: passSeconds(shape), colsOut: keptCount(params.keep, shape.cols) }),
  *run(data, params, context) {
    const count = keptCount(params.keep, data.cols);
    if (count < data.cols && data.features.some(({ category }) => category !== undefined)) {
      context.notice({
        kind: "categories-averaged",
        level: "warning",
        text: "It is meant for time series, and here averages categories with the columns next to them.",
      });
    }
    yield 1;
    return { transform: { kind: "segment-means", count } };
  },
});
