import { z } from "zod";
import { choice, flag, number, positiveNumber, wholeNumber } from "../../params.ts";

/** The paper gives no values for its three weights. These suit rows of unit length. */
export const cmKnnParams = {
  rho1: number("Sparsity: a larger value gives each row fewer neighbours. From 2 on it is plain 1-NN.").default(0.1),
  rho2: number("How strongly the rows of one batch share neighbours. At 0 each is answered alone.").default(0.1),
  rho3: number("How smooth a rebuilt row must be across similar columns.").default(0.01),
  lift: number("The height of a constant column that keeps a row's distance from the centre.").default(1),
  nonNegative: flag("Allow no negative weights. Turning it off needs predictFrom=nearest.").default(true),
  predictFrom: choice("Answer from the rows that were used, or from as many of the nearest rows.", [
    "support",
    "nearest",
  ]).default("support"),
  vote: choice("Whether the rows used count by their weights or equally.", ["weighted", "majority"]).default(
    "weighted",
  ),
  maxIter: wholeNumber("The most iterations.").default(500),
  tol: positiveNumber("Stop once ten iterations lower the objective by no more than this share.").default(1e-5),
};

const schema = z.object(cmKnnParams);

export type Settings = z.output<typeof schema>;

export const DEFAULT_SETTINGS: Settings = schema.parse({});
