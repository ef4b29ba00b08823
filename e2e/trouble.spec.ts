import { csvOf, SEPARABLE } from "./files.ts";
import { expect, test } from "./fixtures.ts";

const SLOW = "snp keep=20% epochs=5000";

async function startSlowRun(bench) {
  await bench.open({ sample: "digits", pipeline: "rhc" });
  await bench.type(SLOW);
  await expect(bench.page.getByText(/This may take about .* so it waits for you/)).toBeVisible();
  await expect(bench.steps.first()).toContainText(/About .* a fit/);
  await bench.button("Run").click();
  await expect(bench.page.getByRole("progressbar", { name: "Running" })).toBeVisible();
}

test("a slow run waits, leaves the last result marked stale, and can be cancelled", async ({ page, bench }) => {
  await startSlowRun(bench);
  await expect(bench.headline).toContainText("Stale");
  await expect(bench.button("Download")).toBeDisabled();
  await bench.button("Cancel").click();
  await expect(page.getByText("Cancelled.")).toBeVisible();
  await expect(page.getByRole("progressbar")).toBeHidden();
  await bench.run("enn | rhc");
});

for (const [role, place] of [
  ["the session worker", 0],
  ["a worker of the pool", 1],
] as const) {
  test(`when ${role} dies there is a message, and the next run works`, async ({ page, bench }) => {
    await startSlowRun(bench);
    // After a moment, since a pool worker that dies idle is replaced without a word.
    await page.workers()[place].evaluate(() => void setTimeout(() => self.close(), 500));
    await expect(bench.alert).toContainText("A worker stopped unexpectedly");
    await bench.run("enn | rhc");
  });
}

test("a bad file is refused with the place and the cause, and the open data stays", async ({ page, bench }) => {
  await bench.start("rhc", { name: "good.csv", text: SEPARABLE });
  const cases: [string, string, RegExp][] = [
    ["empty.csv", "", /empty\.csv.*empty/],
    ["labels.csv", "class\na\nb\na\n", /no feature/],
    ["ragged.csv", `${SEPARABLE}1,2,3,large,5\n`, /line 42/],
    ["typo.csv", `${SEPARABLE}1,tall,large\n`, /line 42.*height.*tall|line 42.*tall.*height/],
  ];
  for (const [name, text, message] of cases) {
    await bench.upload({ name, text });
    await expect(bench.dialog.getByRole("alert")).toContainText(message);
    await expect(bench.button("Use this data")).toBeDisabled();
    await bench.button("Cancel").click();
    await expect(page.getByRole("banner")).toContainText("good.csv");
    await expect(bench.text).toHaveValue("rhc");
  }
  await bench.settled();
});

test("a bad pipeline or parameter is refused, and the pipeline stays", async ({ page, bench }) => {
  await bench.open({ sample: "iris", pipeline: "enn k=3 | rhc" });
  for (const [text, message] of [
    ["enn | rch", /Step 2.*rch.*Did you mean "?rhc/],
    ["enn k=0", /Step 1 \(enn\): k must be a whole number of at least 1/],
    ["enn k=", /character 7/],
  ] as const) {
    await bench.type(text);
    await expect(bench.alert).toContainText(message);
    await expect(bench.steps).toHaveCount(2);
  }
  await page.keyboard.press("Escape");
  await bench.selectStep(0);
  await bench.inspector.getByLabel("k", { exact: true }).fill("0");
  await page.keyboard.press("Enter");
  await expect(bench.alert).toContainText("k must be a whole number of at least 1, not 0");
  await expect(bench.text).toHaveValue("enn k=3 | rhc");
});

test("a step that removes every row says so, and can be undone", async ({ bench }) => {
  await bench.start("rhc", {
    name: "stripes.csv",
    text: csvOf("x,kind", 30, (row) => [row * 1.5, row % 2 ? "a" : "b"]),
  });
  await bench.type("enn k=1");
  await expect(bench.alert).toContainText("Step 1 (enn): it removed all 30 rows");
  await expect(bench.steps.first()).toContainText("Failed");
  await bench.button("Undo the last edit").click();
  await expect(bench.text).toHaveValue("rhc");
  await bench.settled();
});

test("a link with a mistake says what is wrong", async ({ page, bench }) => {
  await page.goto("./?sample=irsi&pipeline=rch");
  await expect(bench.alert).toContainText(/no sample "irsi".*iris/);
  await expect(page.getByText(/The link's pipeline was not used.*rhc/)).toBeVisible();
});
