import type { Bindings } from "../kernels/neighbor-search.ts";

/** "sketch" is a tree over short forms of the rows. */
export type Strategy = "tree" | "sketch" | "scan";

/** Points, prepared for searching, in kernel memory. Plain data, which searching does not change. */
export interface SearchIndex {
  strategy: Strategy;
  bindings: Bindings;
}
