import { DataError } from "../base/errors.ts";
import { type Work, within } from "../base/work.ts";
import { type Dataset, subset } from "../data/dataset.ts";
import { transformDataset } from "../methods/apply-transform.ts";
import { wholeColumns } from "../methods/features/shared/whole-columns.ts";
import type { Transform } from "../methods/transform.ts";
import { type FitOptions, runStages } from "../pipeline/fit.ts";
import type { ResolvedStep } from "../pipeline/resolve.ts";
import type { Stage } from "../pipeline/run-step.ts";
import { evaluateFold, type TestedFold } from "./evaluate-fold.ts";
import { type Evidence, meanEvidence } from "./evidence.ts";
import type { Split } from "./folds.ts";
import type { Measures } from "./measures.ts";
import type { MeasureOptions } from "./shape-measures.ts";

export interface CurveRequest extends MeasureOptions {
  data: Dataset;
  split: Split;
  steps: ResolvedStep[];
  /** The place among `steps` of the one whose number of columns is varied. */
  position: number;
  counts: readonly number[];
  /** How many of `counts` the verdict is about. */
  judged: number;
}

export interface FoldCurve {
  refitted: boolean;
  /** One for each count; empty where the pipeline fails with that many columns. */
  points: Measures[];
  /** Averaged over the first `judged` points. */
  evidence: Evidence;
}

/** Measures one fold at each number of columns. A step that gives a ranking is fitted only once. */
export function* evaluateCurve(request: CurveRequest, options: FitOptions): Work<FoldCurve> {
  const { data, split, steps, position, counts, judged, measures, clusteringRuns, testedBy } = request;
  const train = subset(data, split.train);
  const fitted = yield* within(0, 0.1, runStages(train, steps.slice(0, position + 1), options));
  const leading = fitted.slice(0, position);
  const selector = fitted[position];
  const ranking = selector.transforms.at(-1)?.kind === "select" ? selector.report.ranking : undefined;

  function* measureWith(keep: number): Work<TestedFold | null> {
    const resized = steps.with(position, { ...steps[position], params: { ...steps[position].params, keep } });
    const input = leading.at(-1)?.output ?? train;
    const done = ranking
      ? [...leading, yield* reselect(selector, input, wholeColumns(input.features, ranking, keep))]
      : leading;
    try {
      return yield* evaluateFold(data, split, resized, {
        seed: options.seed,
        done,
        measures,
        clusteringRuns,
        testedBy,
      });
    } catch (error) {
      if (error instanceof DataError) return null;
      throw error;
    }
  }

  const points: Measures[] = [];
  const evidence: Evidence[] = [];
  const progressAt = (place: number): number => 0.1 + (0.9 * place) / counts.length;
  for (const [place, count] of counts.entries()) {
    const fold = yield* within(progressAt(place), progressAt(place + 1), measureWith(count));
    points.push(fold?.measures ?? {});
    if (fold && place < judged) evidence.push(fold.evidence.own);
  }
  return { refitted: !ranking, points, evidence: meanEvidence(evidence) };
}

/** The selector's stage as it would be with these columns. */
function* reselect(selector: Stage, input: Dataset, columns: number[]): Work<Stage> {
  const select: Transform = { kind: "select", columns };
  const transforms = selector.transforms.with(-1, select);
  let output = input;
  for (const transform of transforms) output = yield* within(0, 0, transformDataset(transform, output));
  return { ...selector, transforms, output };
}
