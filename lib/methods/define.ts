import { z } from "zod";
import { judgesRows, type Rule } from "./changes.ts";
import type { Classifier, Method, Reducer } from "./method.ts";
import { sparingParams } from "./sparing.ts";

export type ParamsOf<Fields extends z.ZodRawShape> = z.output<z.ZodObject<Fields>>;

export type ReducerDefinition<Fields extends z.ZodRawShape> = Reducer<ParamsOf<Fields>> & { params: Fields };

/** Makes a registry entry. Methods that remove rows gain `spare` and `spareBelow`, which the pipeline enforces. */
export function defineMethod<Fields extends z.ZodRawShape>(definition: ReducerDefinition<Fields>): Method {
  const sparing = judgesRows(definition.changes) ? sparingParams : {};
  return { ...definition, params: z.strictObject({ ...definition.params, ...sparing }) } as Method;
}

export function defineClassifier<Fields extends z.ZodRawShape>(
  definition: Omit<Classifier<ParamsOf<Fields>>, "family" | "changes" | "rule"> & { params: Fields; rule?: Rule },
): Method {
  return {
    rule: "neighbors",
    ...definition,
    family: "classifier",
    changes: {},
    params: z.strictObject(definition.params),
  } as Method;
}
