// For methods that know why a row went only once they have run. A story runs them again.
import type { Work } from "../base/work.ts";
import type { Dataset } from "../data/dataset.ts";
import type { Context, Explanation, Outcome, Params, Reducer } from "./method.ts";
import { sparedRows } from "./sparing.ts";

/** Without random numbers, so that a second run repeats the first. */
export type Setting = Pick<Context, "spared" | "frame">;

export interface Reasoned extends Outcome {
  reasonFor(row: number): Explanation;
}

export function withReasons<P extends object>(
  reduce: (data: Dataset, setting: Setting, params: P) => Work<Reasoned>,
): Pick<Reducer<P>, "run" | "explain"> {
  return {
    *run(data, params, context) {
      const { reasonFor: _, ...outcome } = yield* reduce(data, context, params);
      return outcome;
    },
    *explain(data, row, params) {
      const unwatched = { spared: sparedRows(data, params as Params), frame: () => undefined };
      return (yield* reduce(data, unwatched, params)).reasonFor(row);
    },
  };
}
