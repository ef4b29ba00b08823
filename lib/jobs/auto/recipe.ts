// The space that the automatic search moves in.
import type { PipelineStep } from "../../pipeline/pipeline.ts";

export const SCALINGS = [null, "minmax", "zscore"] as const;

export interface Selector {
  method: string;
  keep: number;
}

/** One choice for each place in a pipeline; null leaves the place empty. The classifier is always 1-NN. */
export interface Recipe {
  scaling: (typeof SCALINGS)[number];
  selector: Selector | null;
  edited: boolean;
  reducer: string | null;
  /** For the one reducer whose size can be chosen. */
  keep: number | null;
}

export const ALL_ROWS: Recipe = { scaling: null, selector: null, edited: false, reducer: null, keep: null };

/** The shares of the rows at which `snp` is tried, ascending. */
export const SHARES = [
  0.0001, 0.0002, 0.0005, 0.001, 0.002, 0.003, 0.005, 0.007, 0.01, 0.015, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3,
  0.5,
];
export const FIRST_SHARE = 0.02;

const SELECTORS = ["fisher", "relieff"];
const COLUMN_SHARES = [0.75, 0.5, 0.25, 0.1, 0.03, 0.01];
const MOST_COLUMN_COUNTS = 5;

export function stepsOf({ scaling, selector, edited, reducer, keep }: Recipe): PipelineStep[] {
  const steps: PipelineStep[] = [];
  if (scaling) steps.push({ method: scaling });
  if (selector) steps.push({ method: selector.method, params: { keep: selector.keep } });
  if (edited) steps.push({ method: "enn", params: { k: 3 } });
  if (reducer) steps.push({ method: reducer, ...(keep !== null && { params: { keep } }) });
  return reducer || edited || selector ? steps : [...steps, { method: "knn", params: { k: 1 } }];
}

export function sized(base: Recipe, keep: number): Recipe {
  return { ...base, reducer: "snp", keep };
}

/** Methods that settle their own size: means and subsets, on the rows as they are and after editing. */
export function selfSizing(base: Recipe): Recipe[] {
  const after = (edited: boolean, reducers: (string | null)[]): Recipe[] =>
    reducers.map((reducer) => ({ ...base, edited, reducer }));
  return [...after(false, ["rhc", "erhc", "fcnn2"]), ...after(true, ["rhc", "aib2", "fcnn2", null])];
}

/** All rows on fewer columns, a list for each selector. */
export function columnProbes(base: Recipe, columns: number): Recipe[][] {
  const all = new Set(COLUMN_SHARES.map((share) => Math.round(share * columns)));
  const counts = [...all].filter((count) => count >= 1 && count < columns).slice(-MOST_COLUMN_COUNTS);
  return SELECTORS.map((method) => counts.map((keep) => ({ ...base, selector: { method, keep } })));
}

/** The recipes that differ from this one in a single choice other than its size. */
export function variationsOf(recipe: Recipe, selectors: readonly Selector[]): Recipe[] {
  return [
    ...SCALINGS.map((scaling) => ({ ...recipe, scaling })),
    { ...recipe, edited: !recipe.edited },
    ...[null, ...selectors].map((selector) => ({ ...recipe, selector })),
  ];
}
