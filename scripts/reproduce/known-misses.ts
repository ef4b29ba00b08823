// Rows that are out of tolerance, and what was found on looking into them. They still count as misses.
import { keyOf, type PublishedRow } from "./published.ts";

const CAUSES = new Map([
  ["3.9 balance drhc segmentSize=500", "one segment is plain rhc, whose ties the thesis broke at random"],
  ["3.2-3.4 ecoli ib2", "no shuffle comes near; the printed cost is too low for the printed size"],
]);

export function causeOfMiss(row: PublishedRow): string | undefined {
  return CAUSES.get(keyOf(row));
}
