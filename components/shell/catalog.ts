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

/** The methods that match every word of the query, those with a matching id first. */
export function searchMethods(methods: readonly MethodInfo[], query: string): MethodInfo[] {
  const wanted = query.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const rank = ({ id }: MethodInfo): number => (id === wanted ? 0 : id.startsWith(wanted) ? 1 : 2);
  return methods
    .filter(({ id, title, summary, family, citation }) => {
      const text = `${id} ${title} ${summary} ${family} ${FAMILY_WORDS[family].title} ${citation}`.toLowerCase();
      return words.every((word) => text.includes(word));
    })
    .sort((a, b) => rank(a) - rank(b));
}
