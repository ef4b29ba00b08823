// What a step does to rows and columns, as its registry entry declares it. No computation, so a page can import it.

export interface Changes {
  /**
   * "relabelled": the same rows, some with another label. "distinct": without repeats. "cleaned": without noise.
   * "sampled": a random few. "chosen": a few real rows, picked with care. "made": prototypes in their place.
   * "reordered": the same rows, in another order.
   */
  readonly rows?: "relabelled" | "distinct" | "cleaned" | "sampled" | "chosen" | "made" | "reordered";
  /**
   * "filled": without gaps. "scaled": each on its own, with a way back. "mixed": the same columns, with no way back.
   * "chosen": some of them. "made": fewer, new ones. "learned": the same columns, and a space to measure them in.
   */
  readonly columns?: "filled" | "scaled" | "mixed" | "chosen" | "made" | "learned";
}

/** How a last step decides: by plain k-NN, by another rule over neighbours, or by a model that people train elsewhere. */
export type Rule = "k-nearest" | "neighbors" | "model";

export function removesRows({ rows }: Changes): boolean {
  return rows !== undefined && rows !== "relabelled" && rows !== "reordered";
}

/** Removing rows is its aim, not a side effect of tidying up. */
export function shrinksRows({ rows }: Changes): boolean {
  return rows === "sampled" || rows === "chosen" || rows === "made";
}

/** It weighs rows by their class, so a rare class may need protecting. */
export function judgesRows({ rows }: Changes): boolean {
  return rows === "cleaned" || rows === "chosen" || rows === "made";
}

export function removesColumns({ columns }: Changes): boolean {
  return columns === "chosen" || columns === "made";
}
