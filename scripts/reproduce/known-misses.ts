// Rows that are out of tolerance, and what was found on looking into them. They still count as misses.
import { keyOf, type PublishedRow } from "./published.ts";

const ON_SHUTTLE = "3 to 6% over; not from ties, but perhaps from another row order";

const CAUSES = new Map([
  ["3.9 balance drhc segmentSize=500", "one segment is plain rhc, whose ties the thesis broke at random"],
  ["3.2-3.4 ecoli ib2", "no shuffle comes near; the printed cost is too low for the printed size"],
  ["3.9 letter drhc segmentSize=1000", "size and cost agree, as do the other segment sizes; probably a misprint"],
  ["3.9 texture drhc segmentSize=4000", "the cost runs from 2.1 to 3.9 million with the shuffle"],
  ["3.2-3.4 letter psc clustersPerClass=10", "as described, psc keeps more rows of many classes and is more accurate"],
  ["3.2-3.4 shuttle drhc segmentSize=1856", ON_SHUTTLE],
  ["3.5-3.7 shuttle enn k=3 | drhc segmentSize=1856", ON_SHUTTLE],
  ["3.9 shuttle drhc segmentSize=1000", ON_SHUTTLE],
  ["3.9 shuttle drhc segmentSize=4000", ON_SHUTTLE],
]);

export function causeOfMiss(row: PublishedRow): string | undefined {
  return CAUSES.get(keyOf(row));
}
