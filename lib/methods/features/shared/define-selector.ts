import type { z } from "zod";
import { orderBy } from "../../../base/indices.ts";
import type { Work } from "../../../base/work.ts";
import { zeroConstants } from "../../../data/constant-columns.ts";
import type { Dataset } from "../../../data/dataset.ts";
import { overflowError } from "../../../linalg/failures.ts";
import { defineMethod, type ParamsOf } from "../../define.ts";
import type { Context, Findings, Method, Outcome, Reducer } from "../../method.ts";
import { keep, keptCount } from "../../params.ts";
import { withNominalsNumbered } from "./nominal-numbers.ts";
import { SelectorRun } from "./selector-run.ts";
import { sourceColumns } from "./source-columns.ts";

/** What a selector found, with a nominal column counted once. It gives scores, a ranking or both. */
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
  "id" | "title" | "summary" | "citation" | "needs" | "random" | "cost" | "estimate" | "drawsColumns" | "ignoresUnits"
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
  /** It takes nominal columns as 0/1 columns. Any other selector gets each as one column of numbers. */
  readsCategories?: boolean;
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
  const {
    params,
    withoutKeep = DEFAULT_KEEP,
    sizesItself,
    dependsOnKeep,
    readsCategories,
    select,
    estimate,
    ...described
  } = definition;

  function* run(data: Dataset, values: SelectorParams<Fields>, context: Context): Work<Outcome> {
    const blocks = sourceColumns(data.features);
    const state = new SelectorRun(context, columnsToKeep(values.keep, blocks.length));
    const { zeroed, constant } = zeroConstants(data);
    const coded = { ...data, ...zeroed };
    const given = readsCategories ? coded : yield* state.follow(withNominalsNumbered(coded, definition.needs));
    const selection = yield* state.follow(select(given, values, state));
    if (selection.scores?.some((score) => !(score < Number.POSITIVE_INFINITY))) throw overflowError();
    const varies = blocks.map((block) => block.some((j) => !constant[j]));
    const settled = settle(selection, varies, state.keep, values.keep !== undefined);
    const { ranking, ...outcome } = outcomeOf(blocks, settled, state.objective);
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

type Settled = Omit<Selection, "ranking" | "chosen"> & { ranking: number[]; chosen: number[] };

/** Decides the order and the choice. A constant column comes last, whatever the method made of it. */
function settle(selection: Selection, varies: boolean[], keep: number, sized: boolean): Settled {
  const { scores } = selection;
  const order = [...(selection.ranking ?? orderBy(scores ?? [], "descending"))];
  const ranking = [...order.filter((j) => varies[j]), ...order.filter((j) => !varies[j])];
  const useful = [...(selection.chosen ?? [])].filter((j) => varies[j]);
  const count = selection.chosen ? (sized ? selection.chosen.length : Math.max(1, useful.length)) : keep;
  const chosen = [...new Set([...useful, ...ranking])].slice(0, count);
  if (!scores || selection.ranking) return { ...selection, ranking, chosen };
  const lowest = scores.reduce((least, score, j) => (varies[j] ? Math.min(least, score) : least), Infinity);
  const capped = scores.map((score, j) => (varies[j] ? score : Math.min(score, lowest)));
  return { ...selection, scores: capped, ranking, chosen };
}

/** A report numbers the columns as the step's input does, so the 0/1 columns of a nominal one share its score and rank. */
function outcomeOf(blocks: number[][], settled: Settled, objective: number[]): Outcome {
  const { scores, ranking, chosen, groups, figures } = settled;
  const coded = (columns: number[]): number[] => columns.flatMap((j) => blocks[j]);
  return {
    transform: { kind: "select", columns: coded(chosen).sort((a, b) => a - b) },
    ranking: coded(ranking),
    ...(scores && { scores: finiteScores(scores).flatMap((score, j) => blocks[j].map(() => score)) }),
    ...(objective.length > 0 && { objective }),
    ...(groups && { groups: groups.map(coded) }),
    ...(figures && { figures }),
  };
}

function finiteScores(scores: Float64Array): number[] {
  const lowest = scores.filter(Number.isFinite).sort()[0] ?? 0;
  return Array.from(scores, (score) => Math.max(score, lowest));
}
