import { DataError } from "../base/errors.ts";

export function overflowError(): DataError {
  return new DataError(
    "its numbers grew too large to compute with. Put minmax or zscore before it, or use smaller weights.",
  );
}

export function singularError(): DataError {
  return new DataError(
    "a system of equations in it has no stable solution. Put minmax or zscore before it, or use less extreme weights.",
  );
}
