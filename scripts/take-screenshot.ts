// npm run screenshot. Retakes the README's picture from the built site.
import { WorkbenchPage } from "../e2e/workbench-page.ts";
import { withSite } from "./with-site.ts";

await withSite("out", { viewport: { width: 1440, height: 900 }, deviceScaleFactor: 1.5 }, async (page) => {
  await new WorkbenchPage(page).open({ sample: "landsat", pipeline: "enn k=3 | rhc | knn k=1" });
  await page.screenshot({ path: "docs/images/workbench.png" });
});
