import { expectAccessible } from "./accessibility.ts";
import { pith } from "./files.ts";
import { expect, test } from "./fixtures.ts";

test("every method has a card, and is pictured once the card comes into view", async ({ page }) => {
  test.slow();
  await page.setViewportSize({ width: 1920, height: 1600 });
  await page.goto("./methods/");
  const cards = page.getByRole("article");
  await expect(cards).toHaveCount(JSON.parse(pith("methods", "--json").toString()).methods.length);
  await expect(cards.first().getByRole("img")).toBeVisible();
  await expect(cards.last().getByRole("img")).toHaveCount(0);
  // Found and scrolled to in one step, since the last picture may arrive at any moment.
  await page.waitForFunction(
    () => {
      const waiting = document.querySelector("figure[aria-busy=true]");
      waiting?.scrollIntoView();
      return !waiting;
    },
    null,
    { polling: 100, timeout: 0 },
  );
  await expect(cards.filter({ hasNot: page.getByRole("img") })).toHaveText([]);
});

test("the guide and the search lead to a method, which can be tried, on a dark phone too", async ({ page, bench }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto("./methods/");
  await bench.button("Look up fcnn2").click();
  await expect(page.getByLabel("Search the methods")).toHaveValue("fcnn2");
  const card = page.getByRole("article").first();
  await expect(card).toContainText(/fcnn2.*Guarantee.*Cost.*Angiulli/);
  await expect(card.locator("figcaption")).toHaveText(/300 → \d+ rows/);
  const kept = (await card.locator("figcaption").innerText()).match(/→ (\d+)/)?.[1];
  await card.getByText("Parameters").click();
  await expect(card).toContainText("k=1");
  await expectAccessible(page);
  await bench.button("Try it: fcnn2").click();
  await bench.settled();
  await expect(bench.headline).toContainText(`Rows300${kept}`);

  await page.getByRole("link", { name: "Methods", exact: true }).click();
  await page.getByLabel("Search the methods").fill("mtfs");
  await bench.button("Try it: mtfs-agl").click();
  await expect(bench.headline).toContainText("R²");
});

test("the league charts both purposes, and a method's card gives the same place", async ({ page }) => {
  await page.goto("./methods/");
  const league = page.getByRole("region", { name: "Which method wins where?" });
  const chart = league.getByRole("img", { name: /against size/ });
  await expect(chart.locator("[data-point=full]")).toBeVisible();
  const front = await chart.getAttribute("aria-label");
  await league.getByText("Training a forest").click();
  await expect(league).toContainText("a forest trained on each method’s output");
  await expect(chart).not.toHaveAttribute("aria-label", front ?? "");
  const rows = league.locator("tbody tr");
  await expect(chart.locator("[data-point=pipeline]")).toHaveCount(await rows.count());
  await expect(league).toContainText(/tuned on.*snp and distil on the \d+ KEEL sets/);

  const [, accuracy] = await rows.nth(2).getByRole("cell").allInnerTexts();
  await rows.nth(2).getByRole("button").click();
  const place = new RegExp(
    `Training a forest: ${accuracy}%, \\S+ on random rows \\(place 3 of ${await rows.count()}\\)`,
  );
  await expect(page.getByRole("article").first()).toContainText(place);
});
