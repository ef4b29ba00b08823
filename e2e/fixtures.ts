import { test as base, expect } from "@playwright/test";
import { Host } from "./host.ts";
import { WorkbenchPage } from "./workbench-page.ts";

/** Every test also fails on a console error, an uncaught exception, or a request to another origin. */
export const test = base.extend<{
  bench: WorkbenchPage;
  host: Host;
  expectedFault: RegExp | null;
  watchdog: undefined;
}>({
  expectedFault: [null, { option: true }],
  bench: ({ page }, use) => use(new WorkbenchPage(page)),
  host: async ({ browserName: _ }, use) => {
    const host = new Host();
    await host.start("out");
    await use(host);
    await host.stop();
  },
  watchdog: [
    async ({ context, baseURL, expectedFault }, use) => {
      const faults: string[] = [];
      context.on(
        "console",
        (message) => message.type() === "error" && faults.push(`${message.text()} ${message.location().url}`),
      );
      context.on("weberror", (error) => faults.push(error.error().message));
      context.on("request", (request) => {
        const { origin, protocol } = new URL(request.url());
        if (protocol !== "data:" && origin !== new URL(baseURL as string).origin)
          faults.push(`Request to ${request.url()}`);
      });
      await use(undefined);
      expect(faults.filter((fault) => !expectedFault?.test(fault))).toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };
