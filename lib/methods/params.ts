// The kinds of parameter. Add `.default(value)` or `.optional()` to each.
import { z } from "zod";

export function wholeNumber(description: string, min = 1): z.ZodNumber {
  const error = `must be a whole number of at least ${min}`;
  return z.number({ error }).int({ error }).min(min, { error }).describe(description);
}

/** A number from `min` to `max`, both included. */
export function number(description: string, min = 0, max?: number): z.ZodNumber {
  const error = max === undefined ? `must be a number of at least ${min}` : `must be a number from ${min} to ${max}`;
  const schema = z.number({ error }).min(min, { error });
  return (max === undefined ? schema : schema.max(max, { error })).describe(description);
}

/** A number above 0 and, if given, under `below`. */
export function positiveNumber(description: string, below?: number): z.ZodNumber {
  const error = below === undefined ? "must be a number above 0" : `must be a number above 0 and below ${below}`;
  const schema = z.number({ error }).gt(0, { error });
  return (below === undefined ? schema : schema.lt(below, { error })).describe(description);
}

export function flag(description: string): z.ZodBoolean {
  return z.boolean({ error: "must be true or false" }).describe(description);
}

export function choice<const Options extends readonly string[]>(
  description: string,
  options: Options,
): z.ZodEnum<{ [Option in Options[number]]: Option }> {
  return z.enum(options, { error: `must be one of ${options.join(", ")}` }).describe(description);
}

/** The size of the output, as a count or a share. `keptCount` turns it into a count. */
export function keep(what: string): z.ZodNumber {
  const error = "must be a whole number of at least 1, or a share between 0 and 1 such as 0.1 or 10%";
  return z
    .number({ error })
    .gt(0, { error })
    .refine((value) => value < 1 || Number.isInteger(value), { error })
    .describe(`${what}: a count, or a share such as 10%.`);
}

export function keptCount(keep: number, size: number): number {
  // The slack rounds an intended half up even where the product falls just short of it.
  return Math.min(size, keep >= 1 ? keep : Math.max(1, Math.floor(keep * size + 0.5 + 1e-9)));
}

export const shuffle = flag("Visit the rows in random order. Turn it off only if the file is not sorted.").default(
  true,
);
