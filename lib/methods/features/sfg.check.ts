// The column counts in the headers of the paper's Tables 2, 4, 6 and 10, for theta from 0.9 down to 0.1.
import { expect, test } from "vitest";
import { referenceSet } from "../../testing/reference.ts";
import { fitted } from "../../testing/run.ts";

test.each([
  ["ORL", [913, 620, 535, 469, 327, 160, 104, 58, 33]],
  ["Yale", [1023, 964, 654, 525, 427, 271, 152, 83, 34]],
  ["warpPIE10P", [2409, 1871, 793, 698, 662, 654, 630, 566, 324]],
])("sfg keeps the published numbers of columns of %s", { timeout: 300_000 }, async (name, published) => {
  const data = await referenceSet(`features/${name}`);
  expect(published.map((_, at) => fitted(data, `sfg theta=0.${9 - at}`).output.cols)).toEqual(published);
});
