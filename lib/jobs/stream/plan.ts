// What a one-pass run will do, settled before any row is read.

import { DataError, UsageError } from "../../base/errors.ts";
import type { Absorb } from "../../methods/method.ts";
import { registry } from "../../methods/registry.ts";
import type { FittedModel } from "../../model/fitted-model.ts";
import { type PipelineInput, readPipeline } from "../../pipeline/file.ts";
import { isClassifier, placeOf, type ResolvedStep, resolvePipeline } from "../../pipeline/resolve.ts";

const ABSORBERS = new Map(
  registry.flatMap((method) => ("absorb" in method && method.absorb ? [[method.id, method.absorb] as const] : [])),
);

const CHOICE = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(ABSORBERS.keys());

export interface StreamPlan {
  step: ResolvedStep;
  absorb: Absorb;
  /** None or one. */
  classifiers: ResolvedStep[];
  /** The steps of a resumed model that came before. Only their transforms apply to the new rows. */
  earlier: ResolvedStep[];
}

export function planStream(input: PipelineInput | undefined, resumed: FittedModel | undefined): StreamPlan {
  if (resumed) refuseUnresumable(resumed);
  const saved = resumed ? resolvePipeline(resumed.pipeline) : [];
  const pipeline = input === undefined ? undefined : readPipeline(input);
  const steps = pipeline ? resolvePipeline(pipeline) : saved;
  const reducing = steps.filter((step) => !isClassifier(step));
  const step = reducing.at(-1);
  const absorb = step && ABSORBERS.get(step.method);
  if (!absorb) {
    throw new UsageError(
      pipeline || !resumed
        ? `${step ? `${placeOf(step)} needs all rows at once. ` : ""}To stream or resume, end the pipeline in ${CHOICE}.`
        : `The model does not end in ${CHOICE}. Give one of them as the pipeline to continue it with.`,
    );
  }
  if (step.params.spare !== undefined || step.params.spareBelow !== undefined) {
    throw new UsageError(`${placeOf(step)}: spare and spareBelow need all rows at once, so not in one pass.`);
  }
  if (pipeline?.steps[step.index].params?.shuffle === true) {
    throw new UsageError(`${placeOf(step)}: one pass takes the rows in the file's order. Remove shuffle=true.`);
  }
  const earlier = saved.filter((known) => !isClassifier(known));
  if (earlier.at(-1)?.method === step.method) earlier.pop();
  refuseNewSteps(reducing.slice(0, -1), earlier, resumed !== undefined);
  return {
    step: { ...step, params: { ...step.params, shuffle: false } },
    absorb,
    classifiers: (steps.some(isClassifier) ? steps : saved).filter(isClassifier),
    earlier,
  };
}

function refuseUnresumable({ model: { prototypes } }: FittedModel): void {
  if (prototypes.classes.length === 0) throw new DataError("Only a model that predicts classes can be continued.");
  if (prototypes.weights && prototypes.weights.kind !== "size") {
    throw new DataError("The model's rows have learnt weights, which new rows would make wrong. Fit it again instead.");
  }
}

/** Steps before the one-pass method may only repeat those that the resumed model has already fitted. */
function refuseNewSteps(leading: ResolvedStep[], fitted: ResolvedStep[], isResumed: boolean): void {
  const textOf = (step?: ResolvedStep): string => JSON.stringify([step?.method, step?.params]);
  const added = leading.find((step, place) => textOf(step) !== textOf(fitted[place]));
  if (!added) return;
  const remedy = isResumed
    ? "The model's own steps apply by themselves, so leave it out."
    : "Fit the whole pipeline on the first rows and save the model, then stream the rest to resume it.";
  throw new UsageError(`${placeOf(added)} cannot be fitted in one pass. ${remedy}`);
}
