import { UsageError } from "../base/errors.ts";
import { didYouMean } from "../base/suggest.ts";
import { abstractionMethods } from "./abstraction/index.ts";
import { classifiers } from "./classifiers/index.ts";
import { condensingMethods } from "./condensing/index.ts";
import { editingMethods } from "./editing/index.ts";
import { featureMethods } from "./features/index.ts";
import type { Method } from "./method.ts";
import { models } from "./models/index.ts";
import { prepareMethods } from "./prepare/index.ts";
import { samplingMethods } from "./sampling/index.ts";

/** Every method. Forms, help, the method pages and the shared tests are all made from this list. */
export const registry: readonly Method[] = [
  ...prepareMethods,
  ...featureMethods,
  ...editingMethods,
  ...condensingMethods,
  ...abstractionMethods,
  ...samplingMethods,
  ...classifiers,
  ...models,
];

export function findMethod(id: string): Method {
  const method = registry.find((entry) => entry.id === id);
  if (method) return method;
  const ids = registry.map((entry) => entry.id);
  throw new UsageError(`There is no method ${JSON.stringify(id)}.${didYouMean(id, ids)}`);
}
