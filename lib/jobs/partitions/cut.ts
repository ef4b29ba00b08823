import { DataError } from "../../base/errors.ts";
import { groupIndices } from "../../base/indices.ts";
import { countOf, formatCount } from "../../base/wording.ts";
import { classCounts, type Dataset } from "../../data/dataset.ts";
import { stratifiedFolds } from "../../evaluation/folds.ts";
import type { Params } from "../../methods/method.ts";

/** Parameters that, as whole numbers, give the size of a step's output. */
const SIZE_PARAMS = ["keep", "subsets"];

/** The rows of each part, ascending. Every part has the same share of each class, and of the unlabelled rows. */
export function cutIntoParts(data: Dataset, count: number, seed: number): Int32Array[] {
  if (count > data.rows) {
    throw new DataError(`${countOf(data.rows, "row")} cannot be cut into ${formatCount(count)} parts.`);
  }
  const strata = { ...data, classes: ["", ...data.classes], labels: data.labels.map((label) => label + 1) };
  return groupIndices(stratifiedFolds(strata, count, seed), count);
}

/** Restates parameters that speak of all the rows for each of `count` parts. */
export function paramsForParts(params: Params, data: Dataset, count: number): Params[] {
  const { spareBelow, ...shared } = params;
  if (typeof spareBelow === "number") {
    const sizes = classCounts(data);
    const rare = data.classes.filter((_, label) => sizes[label] < spareBelow);
    shared.spare = [...((params.spare as string[] | undefined) ?? []), ...rare];
  }
  return Array.from({ length: count }, (_, part) => {
    const own = { ...shared };
    for (const name of SIZE_PARAMS) {
      const total = params[name];
      if (typeof total === "number" && total >= 1) own[name] = Math.max(1, Math.ceil((total - part) / count));
    }
    return own;
  });
}
