// npm run screenshot. Retakes the README's picture from the built site.
import { WorkbenchPage } from "../e2e/workbench-page.ts";
import { withSite } from "./with-site.ts";

await withSite("out", { viewport: { width: 1440, height: 900 }, deviceScaleFactor: 1.5 }, async (page) => {
  const bench = new WorkbenchPage(page);
  await bench.open({ sample: "mlc_churn", pipeline: "distil keep=2%" });
  await bench.complete();
  await page.getByText("Larger sizes gain").waitFor({ timeout: 300_000 });
  await page.screenshot({ path: "docs/images/workbench.png" });
});
