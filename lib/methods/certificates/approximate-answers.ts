import { type Work, within } from "../../base/work.ts";
import type { Dataset, LabelledRows } from "../../data/dataset.ts";
import { neighborsOf } from "../../neighbors/search.ts";
import type { Certificate } from "../method.ts";
import { certificateOf, formatFactor, gapsTo } from "./evidence.ts";

const ROUNDING = 1 + 1e-12;

/** Each query was given the class of some training row within 1 + epsilon times its nearest distance. */
export function* certifyApproximateAnswers(data: Dataset, answered: LabelledRows, epsilon: number): Work<Certificate> {
  const { squaredDistances: nearest } = yield* within(0, 0.5, neighborsOf(answered, data, 1));
  const given = yield* within(0.5, 1, gapsTo(answered, data, "same"));
  const factor = (1 + epsilon) * (1 + epsilon) * ROUNDING;
  const claim = `the class of a training row at most ${formatFactor(epsilon)} times as far away as the nearest`;
  const { guarantee, holds, statement } = certificateOf({
    guarantee: "approximate-nearest",
    checked: answered.rows,
    failed: given.filter((distance, query) => !(distance <= factor * nearest[query])).length,
    setAside: 0,
    noun: "answer",
    passing: claim,
    failing: `not ${claim}`,
  });
  return { guarantee, holds, statement };
}
