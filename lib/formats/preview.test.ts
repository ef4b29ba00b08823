import { expect, test } from "vitest";
import { previewDataset } from "./preview.ts";
import { readDataset } from "./read-dataset.ts";

test("shows the guesses, and reading with them changes nothing", async () => {
  const text = "sep=;\nA title\nid;a;class\n1;1.200,5;u\n2;NA;v\n";
  const preview = await previewDataset(text);
  expect(structuredClone(preview)).toMatchObject({
    settings: {
      format: "csv",
      encoding: "utf-8",
      delimiter: ";",
      decimal: ",",
      thousands: ".",
      header: true,
      skipLines: 2,
    },
    columns: [
      { name: "id", role: "ignored" },
      { name: "a", role: "feature", type: "numeric", missing: 1 },
      { name: "class", role: "label", type: "nominal" },
    ],
    firstRows: [
      ["1", "1200.5", "u"],
      ["2", "", "v"],
    ],
    description: { rows: 2, classes: { u: 1, v: 1 } },
    error: null,
  });
  expect((await readDataset(text, preview.settings)).values).toEqual((await readDataset(text)).values);
});

test.each([
  ["a,b,class\n1,2,u\n3,4\n5,6,v\n", {}, 2],
  ["a,b,class\n1,2,u\n3,oops,v\n5,6,v\n", {}, 3],
  ["a,b,class\n1,2,u\n", { label: "nope" }, 1],
])("gives what it can of %j", async (text, options, rows) => {
  const preview = await previewDataset(text, options);
  expect(preview.error).toBe(await readDataset(text, options).catch(({ message }) => message));
  expect([preview.columns[1].type, preview.firstRows.length, preview.lines[0]]).toEqual(["numeric", rows, "a,b,class"]);
});
