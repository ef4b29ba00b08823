import { expect, test } from "vitest";
import { describeDataset } from "../../../lib/data/describe.ts";
import { readDataset } from "../../../lib/formats/read-dataset.ts";
import { withRole } from "./column-options.ts";

test.each([
  ["a target", "a,kind,price\n1.5,p,10.5\n2.5,q,11.25\n3.5,p,9.75\n4.5,q,12.5\n"],
  ["a label", "a,kind,class\n1.5,p,u\n2.5,q,u\n3.5,p,v\n4.5,q,v\n"],
])("choosing a label turns %s that was guessed back into a feature", async (_, text) => {
  const { columns } = describeDataset(await readDataset(text));
  expect(columns[2].role).not.toBe("feature");
  const { roles } = await readDataset(text, withRole({}, columns, "kind", "label"));
  expect(roles).toEqual(["feature", "label", "feature"]);
});
