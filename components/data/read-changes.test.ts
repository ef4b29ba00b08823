import { expect, test } from "vitest";
import { readDataset } from "../../lib/formats/read-dataset.ts";
import { withAnswers, withListed } from "./read-changes.ts";

const TEXT = `kind,size,price\n${Array.from({ length: 40 }, (_, row) => `${"ab"[row % 2]},${row % 9}.5,${row * 1.37}`).join("\n")}`;
const rolesWith = async (options) => (await readDataset(TEXT, options)).roles;

test("what was to be predicted becomes a feature when another column is chosen, there and back", async () => {
  const [price, kind] = [
    { label: null, targets: ["price"] },
    { label: "kind", targets: [] },
  ];
  const byKind = withAnswers({ ignore: ["kind"] }, price, kind);
  expect(await rolesWith(byKind)).toEqual(["label", "feature", "feature"]);
  expect(await rolesWith(withAnswers(byKind, kind, price))).toEqual(["feature", "feature", "target"]);
  expect(await rolesWith(withListed(byKind, "ignore", ["price"]))).toEqual(["label", "feature", "ignored"]);
});
