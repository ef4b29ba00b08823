import { z } from "zod";
import type { Classifier, Family, Method, Reducer } from "./method.ts";
import { sparingParams } from "./sparing.ts";

export type ParamsOf<Fields extends z.ZodRawShape> = z.output<z.ZodObject<Fields>>;

export type ReducerDefinition<Fields extends z.ZodRawShape> = Reducer<ParamsOf<Fields>> & { params: Fields };

const FAMILIES_THAT_SPARE: readonly Family[] = ["editing", "condensing", "abstraction"];

/** Makes a registry entry. Methods that remove rows gain `spare` and `spareBelow`, which the pipeline enforces. */
export function defineMethod<Fields extends z.ZodRawShape>(definition: ReducerDefinition<Fields>): Method {
  const sparing = FAMILIES_THAT_SPARE.includes(definition.family) ? sparingParams : {};
  return { ...definition, params: z.strictObject({ ...definition.params, ...sparing }) } as Method;
}

export function defineClassifier<Fields extends z.ZodRawShape>(
  definition: Omit<Classifier<ParamsOf<Fields>>, "family"> & { params: Fields },
): Method {
  return { ...definition, family: "classifier", params: z.strictObject(definition.params) } as Method;
}
