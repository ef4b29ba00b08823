import { defineConfig } from "@playwright/test";
import { BROWSER_ARGS, findBrowser } from "./scripts/browser.ts";

// The tests run on the production build, served as `npm start` serves it.
export default defineConfig({
  testDir: "e2e",
  fullyParallel: true,
  // Each page has a pool of workers of its own, so more would only crowd each other.
  workers: 2,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 40_000 },
  reporter: "list",
  use: {
    actionTimeout: 40_000,
    baseURL: process.env.PITH_TEST_URL,
    viewport: { width: 1440, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
    // Or each test would download the whole site. Those about working offline allow it.
    serviceWorkers: "block",
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findBrowser(), args: BROWSER_ARGS },
  },
  webServer: {
    command: `node dist/cli/main.js serve --port ${process.env.PITH_TEST_PORT ?? 0}`,
    // The named group becomes an environment variable of the tests.
    wait: { stdout: /(?<PITH_TEST_URL>http:\S+)/ },
  },
});
