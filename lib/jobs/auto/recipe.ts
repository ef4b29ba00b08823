// The space that the automatic search moves in.
import type { PipelineStep } from "../../pipeline/pipeline.ts";
import { formatPipeline } from "../../pipeline/text.ts";

export const SCALINGS = [null, "minmax", "zscore"] as const;

export interface Selector {
  method: string;
  keep: number;
}

/** One choice for each place in a pipeline; null leaves the place empty. */
export interface Recipe {
  shuffled: boolean;
  scaling: (typeof SCALINGS)[number];
  selector: Selector | null;
  edited: boolean;
  reducer: string | null;
  /** For a reducer whose size can be chosen. */
  keep: number | null;
  /** Null for the reducer's own rule, or else 1-NN. */
  model: PipelineStep | null;
}

export const ALL_ROWS: Recipe = {
  shuffled: false,
  scaling: null,
  selector: null,
  edited: false,
  reducer: null,
  keep: null,
  model: null,
};

export const FOREST: Recipe = { ...ALL_ROWS, model: { method: "forest" } };
export const BOOSTING: Recipe = { ...ALL_ROWS, model: { method: "boosting" } };

/** The shares of the rows that are tried, ascending. */
export const SHARES = [
  0.0001, 0.0002, 0.0005, 0.001, 0.002, 0.003, 0.005, 0.007, 0.01, 0.015, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3,
  0.4, 0.5, 0.7, 0.85,
];

const COLUMN_SHARES = [0.75, 0.5, 0.25, 0.1, 0.03, 0.01];

export function stepsOf({ shuffled, scaling, selector, edited, reducer, keep, model }: Recipe): PipelineStep[] {
  const steps: PipelineStep[] = [];
  if (shuffled) steps.push({ method: "shuffle" });
  if (scaling) steps.push({ method: scaling });
  if (selector) steps.push({ method: selector.method, params: { keep: selector.keep } });
  if (edited) steps.push({ method: "enn", params: { k: 3 } });
  if (reducer) steps.push({ method: reducer, ...(keep !== null && { params: { keep } }) });
  if (model) return [...steps, model];
  return reducer || edited || selector ? steps : [...steps, { method: "knn", params: { k: 1 } }];
}

export function textOf(recipe: Recipe): string {
  return formatPipeline({ steps: stepsOf(recipe) });
}

/** Random rows, with the classes in proportion where there are any. */
export function samplerFor(classes: number): string {
  return classes > 0 ? "stratified-sampling" : "random-sampling";
}

/** Methods that settle their own size: means and subsets, on the rows as they are and after editing. */
export function selfSizing(base: Recipe): Recipe[] {
  const after = (edited: boolean, reducers: (string | null)[]): Recipe[] =>
    reducers.map((reducer) => ({ ...base, edited, reducer }));
  return [...after(false, ["rhc", "erhc", "fcnn2"]), ...after(true, ["rhc", "aib2", "fcnn2", null])];
}

/** The numbers of columns to try, descending. */
export function columnCounts(columns: number): number[] {
  const all = new Set(COLUMN_SHARES.map((share) => Math.round(share * columns)));
  return [...all].filter((count) => count >= 1 && count < columns);
}

/** The recipes that differ from this one in a single choice other than its size. */
export function variationsOf(recipe: Recipe, selectors: readonly Selector[], canEdit: boolean): Recipe[] {
  return [
    ...SCALINGS.map((scaling) => ({ ...recipe, scaling })),
    ...(canEdit ? [{ ...recipe, edited: !recipe.edited }] : []),
    ...[null, ...selectors].map((selector) => ({ ...recipe, selector })),
  ];
}
