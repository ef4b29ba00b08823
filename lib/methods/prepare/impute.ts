import { DataError } from "../../base/errors.ts";
import { quantile } from "../../base/summaries.ts";
import { countOf, listNames } from "../../base/wording.ts";
import type { Work } from "../../base/work.ts";
import { categoryGroups, makeCategoriesWhole } from "../../data/categories.ts";
import { type ColumnStatistics, columnStatistics } from "../../data/column-statistics.ts";
import type { Dataset } from "../../data/dataset.ts";
import { columnOf } from "../../data/matrix.ts";
import { TEXTBOOK } from "../citations.ts";
import { estimateCmKnnFill, fitCmKnnFill } from "../classifiers/cm-knn/fill.ts";
import { passSeconds } from "../costs.ts";
import { defineMethod } from "../define.ts";
import { choice } from "../params.ts";

/** A nominal column has no mean or median, so those strategies give it its most frequent category. */
export const impute = defineMethod({
  id: "impute",
  title: "Fill missing values",
  keywords: ["NaN", "null", "imputation"],
  family: "prepare",
  changes: { columns: "filled" },
  ignoresUnits: true,
  summary: "Fills each gap from the known values of the training rows, and writes the rows out filled.",
  citation: TEXTBOOK,
  needs: "nothing",
  random: false,
  acceptsGaps: true,
  params: {
    strategy: choice(
      "What goes into a gap. The median is less swayed by outliers; cm-knn predicts it from similar rows.",
      ["mean", "median", "cm-knn"],
    ).default("mean"),
  },
  cost: "A pass over the data; the median sorts each column; cm-knn makes hundreds of passes for each gap.",
  estimate: (shape, { strategy }) =>
    strategy === "cm-knn" ? estimateCmKnnFill(shape) : { seconds: passSeconds(shape, strategy === "median" ? 25 : 3) },
  *run(data, { strategy }, context) {
    const statistics = columnStatistics(data);
    const gaps = countGapsByName(data, statistics);
    if (gaps.size > 0) {
      const total = [...gaps.values()].reduce((sum, count) => sum + count);
      context.notice({
        kind: "gaps-filled",
        level: "info",
        text: `Filled ${countOf(total, "missing value")} in ${listNames([...gaps.keys()])} by ${strategy}.`,
        figures: { gaps: total },
        columns: [...gaps.keys()],
      });
    }
    yield 0.1;
    if (strategy === "cm-knn") return { transform: fitCmKnnFill(data) };
    const values = strategy === "median" ? yield* medians(data, statistics) : statistics.mean;
    makeCategoriesWhole(values, categoryGroups(data.features));
    return { transform: { kind: "fill", values: [...values] } };
  },
});

/** Only the columns that have gaps. The 0/1 columns of a nominal column count once. */
function countGapsByName({ features, rows }: Dataset, { known }: ColumnStatistics): Map<string, number> {
  const gaps = new Map(features.flatMap(({ name }, j) => (known[j] < rows ? [[name, rows - known[j]] as const] : [])));
  const empty = [...gaps.keys()].filter((name) => gaps.get(name) === rows);
  if (empty.length > 0) {
    throw new DataError(
      `no value is known in ${listNames(empty)}, so there is nothing to fill from. Ignore the column.`,
    );
  }
  return gaps;
}

/** The 0/1 columns of a nominal column keep their means. */
function* medians(data: Dataset, { mean }: ColumnStatistics): Work<Float64Array> {
  const values = mean.slice();
  for (const [j, { category }] of data.features.entries()) {
    if (category !== undefined) continue;
    values[j] = quantile(
      columnOf(data, j).filter((value) => !Number.isNaN(value)),
      0.5,
    );
    yield 0.1 + (0.9 * j) / data.cols;
  }
  return values;
}
