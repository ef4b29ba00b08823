import { createContext, use } from "react";
import type { MethodInfo } from "../../lib/methods/catalog.ts";
import type { Family } from "../../lib/methods/method.ts";

export const CatalogContext = createContext<readonly MethodInfo[]>([]);

/** Every method of the registry, as plain data. */
export function useMethods(): readonly MethodInfo[] {
  return use(CatalogContext);
}

export function useMethod(id: string | undefined): MethodInfo | undefined {
  return useMethods().find((method) => method.id === id);
}

/** In the order that they usually take in a pipeline. */
export const FAMILY_WORDS: Record<Family, { title: string; purpose: string }> = {
  prepare: { title: "Prepare", purpose: "Scale, fill and clean" },
  features: { title: "Select columns", purpose: "Keep the columns that matter" },
  editing: { title: "Edit", purpose: "Remove noise and overlap" },
  condensing: { title: "Condense", purpose: "Keep the rows that matter" },
  abstraction: { title: "Make prototypes", purpose: "Replace many rows by a few new ones" },
  sampling: { title: "Sample", purpose: "Keep as many rows as you ask for" },
  classifier: { title: "Classify", purpose: "Predict from what is left" },
};
