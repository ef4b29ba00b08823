import { expect, test } from "vitest";
import { referenceSet } from "../../../testing/reference.ts";
import { keptRows } from "../../../testing/run.ts";

// Percent of the rows kept at k = 1, 2, 5, 10 and 20, from an independent numpy run.
test.each([
  ["iris", "", 150, [37, 24, 12, 8.7, 4.7]],
  ["pima", "minmax | ", 768, [21, 12, 5.6, 3.1, 1.7]],
])("multiscale on %s keeps the measured shares", async (name, scaling, rows, shares) => {
  const data = await referenceSet(`keel/${name}`);
  const kept = [1, 2, 5, 10, 20].map((k) => (100 * keptRows(data, `${scaling}multiscale k=${k}`).length) / rows);
  expect(kept.map((share) => Number(share.toPrecision(2)))).toEqual(shares);
});
