import { defineConfig } from "vitest/config";

const folders = "{lib,cli,components,workers,scripts,bench}";

export default defineConfig({
  // Node 20 cannot parse `using`, so the transform has to lower it.
  oxc: { target: "node20" },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: "unit", include: [`${folders}/**/*.test.{ts,tsx}`] } },
      // Checks against published figures. They read the folder named by PITH_REFERENCE.
      { extends: true, test: { name: "reference", include: [`${folders}/**/*.check.ts`] } },
    ],
  },
});
