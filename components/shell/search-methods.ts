import type { MethodInfo } from "../../lib/methods/catalog.ts";
import { removesColumns, shrinksRows } from "../../lib/methods/changes.ts";
import { FAMILY_WORDS } from "./catalog.ts";

/** What people call a kind of step. A word that suits single methods is among their own `keywords`. */
const KINDS: [words: string, isOfKind: (method: MethodInfo) => boolean][] = [
  ["normalization standardization rescale scaler scaling", ({ changes }) => changes.columns === "scaled"],
  ["remove outliers noisy denoise cleaning mislabelled mislabeled", ({ changes }) => changes.rows === "cleaned"],
  ["coresets core-set", ({ changes }) => changes.rows === "chosen"],
  [
    "real rows subset subsampling downsampling undersampling instance selection",
    ({ changes }) => changes.rows === "chosen" || changes.rows === "sampled",
  ],
  ["synthetic made rows prototypes centroids", ({ changes }) => changes.rows === "made"],
  ["fewer rows smaller shrink compress", ({ changes }) => shrinksRows(changes)],
  ["fewer columns features dimensionality reduction", ({ changes }) => removesColumns(changes)],
  ["classifier regression models predict", ({ rule }) => rule !== null],
  ["imbalanced unbalanced rare minority classes", ({ params }) => params.some(({ name }) => name === "spare")],
];

/** So that "normalise", "normalize" and "normalization" are one word. */
function stemsOf(text: string): string[] {
  return text
    .toLowerCase()
    .split(/\s+/)
    .map((word) => word.replace(/(?<=\w{4})i[sz](e[dr]?|ing|ation)$/, "iz").replace(/(?<=\w{4})(ing|ed|e|s)$/, ""));
}

/** The methods that match every word of the query: by id first, then by a keyword, by kind, and by their text. */
export function searchMethods(methods: readonly MethodInfo[], query: string): MethodInfo[] {
  const wanted = query.trim().toLowerCase();
  const stems = stemsOf(wanted);
  const isAmong = (words: string): boolean =>
    stems.every((stem) => stemsOf(words).some((word) => word.startsWith(stem)));
  function rankOf(method: MethodInfo): number {
    const { id, title, summary, family, citation, keywords } = method;
    const text = `${id} ${title} ${summary} ${family} ${FAMILY_WORDS[family].title} ${citation}`.toLowerCase();
    return [
      id === wanted,
      id.startsWith(wanted),
      isAmong(keywords.join(" ")),
      KINDS.some(([words, isOfKind]) => isAmong(words) && isOfKind(method)),
      wanted.split(/\s+/).every((word) => text.includes(word)),
    ].indexOf(true);
  }
  return methods
    .map((method) => ({ method, rank: rankOf(method) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ method }) => method);
}
