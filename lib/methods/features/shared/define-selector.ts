import type { z } from "zod";
import { orderBy } from "../../../base/indices.ts";
import type { Work } from "../../../base/work.ts";
import { type Dataset, featureNames } from "../../../data/dataset.ts";
import { overflowError } from "../../../linalg/failures.ts";
import { defineMethod, type ParamsOf } from "../../define.ts";
import type { Context, Findings, Method, Outcome, Reducer } from "../../method.ts";
import { keep, keptCount } from "../../params.ts";
import { SelectorRun } from "./selector-run.ts";
import { wholeColumns } from "./whole-columns.ts";

/** What a selector found. It gives scores, a ranking or both. */
export interface Selection extends Pick<Findings, "groups" | "figures"> {
  /** One per column. Minus infinity puts a column last, and is reported as the lowest of the other scores. */
  scores?: Float64Array;
  /** All columns, best first. By default by falling score, the lower column first among equals. */
  ranking?: Int32Array;
  /** The columns to keep, at least one, where the method decides. By default the first `keep` of the ranking. */
  chosen?: Int32Array;
}

type Described<P> = Pick<
  Reducer<P>,
  "id" | "title" | "summary" | "citation" | "needs" | "random" | "cost" | "estimate"
>;
type SelectorParams<Fields extends z.ZodRawShape> = ParamsOf<Fields> & { keep?: number };

export interface SelectorDefinition<Fields extends z.ZodRawShape> extends Described<SelectorParams<Fields>> {
  /** Its own parameters. `keep` is added. */
  params: Fields;
  /** For a method that sizes itself when `keep` is absent: what it keeps then, to follow "By default". */
  withoutKeep?: string;
  /** It always sizes itself, so it has neither `keep` nor a ranking. */
  sizesItself?: boolean;
  /** Another `keep` gives another order. No ranking is reported then, so that curves fit it afresh at every size. */
  dependsOnKeep?: boolean | ((params: SelectorParams<Fields>) => boolean);
  /** Whatever it yields is only a pause: progress comes from `run`, so any work can be called with a plain `yield*`. */
  select(data: Dataset, params: SelectorParams<Fields>, run: SelectorRun): Work<Selection>;
}

export const DEFAULT_KEEP = "half the columns, at most 100";

/** A `keep` whose default depends on the data. */
export function keepOr(what: string, byDefault: string): z.ZodOptional<z.ZodNumber> {
  const schema = keep(what);
  return schema.describe(`${schema.description} By default ${byDefault}.`).optional();
}

export function columnsToKeep(keep: number | undefined, cols: number): number {
  return keep === undefined ? Math.min(100, Math.ceil(cols / 2)) : keptCount(keep, cols);
}

/** Makes the registry entry of a feature selector. The kept columns stay in their original order. */
export function defineSelector<Fields extends z.ZodRawShape>(definition: SelectorDefinition<Fields>): Method {
  const { params, withoutKeep = DEFAULT_KEEP, sizesItself, dependsOnKeep, select, estimate, ...described } = definition;

  function* run(data: Dataset, values: SelectorParams<Fields>, context: Context): Work<Outcome> {
    const state = new SelectorRun(context, columnsToKeep(values.keep, featureNames(data).length));
    const selection = yield* state.follow(select(data, values, state));
    const { ranking, ...outcome } = outcomeOf(data, selection, state, values.keep !== undefined);
    const refits = typeof dependsOnKeep === "function" ? dependsOnKeep(values) : dependsOnKeep;
    return sizesItself || refits ? outcome : { ...outcome, ranking };
  }

  return defineMethod<Fields>({
    ...described,
    family: "features",
    changes: { columns: "chosen" },
    params: sizesItself ? params : { keep: keepOr("Columns to keep", withoutKeep), ...params },
    estimate: (shape, values: SelectorParams<Fields>) => ({
      colsOut: sizesItself ? shape.cols : columnsToKeep(values.keep, shape.cols),
      ...estimate(shape, values),
    }),
    run,
  });
}

function outcomeOf(
  { features }: Dataset,
  selection: Selection,
  { keep, objective }: SelectorRun,
  sized: boolean,
): Outcome {
  const { scores, ranking, chosen, ...findings } = selection;
  if (scores?.some((score) => !(score < Number.POSITIVE_INFINITY))) throw overflowError();
  const order = ranking ?? orderBy(scores ?? [], "descending");
  // Where several chosen columns code one nominal column, the ranking makes up the number that was asked for.
  const candidates = chosen ? [...chosen, ...(sized ? order : [])] : order;
  return {
    transform: { kind: "select", columns: wholeColumns(features, candidates, chosen?.length ?? keep) },
    ranking: [...order],
    ...(scores && { scores: finiteScores(scores) }),
    ...(objective.length > 0 && { objective }),
    ...findings,
  };
}

function finiteScores(scores: Float64Array): number[] {
  const lowest = scores.filter(Number.isFinite).sort()[0] ?? 0;
  return Array.from(scores, (score) => Math.max(score, lowest));
}
