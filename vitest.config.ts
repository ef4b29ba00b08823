import { defineConfig } from "vitest/config";

const folders = "{lib,components,workers,scripts,bench}";

export default defineConfig({
  // Node 20 cannot parse `using`, so the transform has to lower it.
  oxc: { target: "node20" },
  test: {
    maxWorkers: "100%",
    // Loading and warming up the library afresh for each file would take longer than most of its tests.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: "unit", include: [`${folders}/**/*.test.{ts,tsx}`] } },
      // These run the built command, as a user would.
      { extends: true, test: { name: "cli", include: ["cli/**/*.test.ts"], globalSetup: "cli/testing/build.ts" } },
      // Checks against published figures. They read the public data sets in the folder named by PITH_REFERENCE.
      { extends: true, test: { name: "reference", include: [`${folders}/**/*.check.ts`] } },
    ],
  },
});
