import { z } from "zod";
import { learnedMapSchema } from "./learned-map.ts";

const numbers = z.array(z.number());

/** A fitted change of the columns. Model files store these as they are, so each is plain JSON of finite numbers. */
export const transformSchema = z.discriminatedUnion("kind", [
  // Keeps these columns, in this order.
  z.object({ kind: z.literal("select"), columns: z.array(z.int().min(0)) }),
  // (x - centre) / spread, or 0 where the spread is 0.
  z.object({ kind: z.literal("scale"), centres: numbers, spreads: numbers }),
  // Puts a column's value into each of its gaps.
  z.object({ kind: z.literal("fill"), values: numbers }),
  // Predicts each gap from the training rows, which it holds.
  z.object({
    kind: z.literal("cm-knn-fill"),
    /** The training rows, null marking a gap. */
    rows: z.array(z.array(z.number().nullable())).min(1),
    /** The user's columns. A nominal one has a place for each of its 0/1 columns. */
    columns: z.array(z.object({ places: z.array(z.int().min(0)).min(1), nominal: z.boolean() })),
  }),
  // One made column per component: the dot product of (x - centre) with it.
  z.object({ kind: z.literal("project"), centre: numbers, components: z.array(numbers), names: z.array(z.string()) }),
  // Divides each row by its length.
  z.object({ kind: z.literal("unit-norm") }),
  // The means of `count` runs of neighbouring columns.
  z.object({ kind: z.literal("segment-means"), count: z.int().min(1) }),
  learnedMapSchema,
]);

export type Transform = z.infer<typeof transformSchema>;
