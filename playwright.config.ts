import { defineConfig } from "@playwright/test";
import { BROWSER_ARGS, findBrowser } from "./scripts/browser.ts";

const port = Number(process.env.PITH_TEST_PORT ?? 4300);
const baseURL = `http://127.0.0.1:${port}/`;

// The tests run on the production build, served as `npm start` serves it.
export default defineConfig({
  testDir: "e2e",
  fullyParallel: true,
  // Each page already keeps every core busy with its own workers.
  workers: 1,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 40_000 },
  reporter: "list",
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findBrowser(), args: BROWSER_ARGS },
  },
  webServer: { command: `node dist/cli/main.js serve --port ${port}`, url: baseURL },
});
