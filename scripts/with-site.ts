import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { type BrowserContextOptions, chromium, type Page } from "@playwright/test";
import { createSiteServer } from "../cli/static-server.ts";
import { BROWSER_ARGS, ensureBrowser } from "./browser.ts";

/** Serves a built site on loopback for as long as `use` works with a page in Chromium. */
export async function withSite<T>(
  folder: string,
  options: BrowserContextOptions,
  use: (page: Page) => Promise<T>,
): Promise<T> {
  const browser = await chromium.launch({ executablePath: ensureBrowser(), args: BROWSER_ARGS });
  const server = (await createSiteServer(folder)).listen(0, "127.0.0.1");
  try {
    await once(server, "listening");
    const baseURL = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    return await use(await browser.newPage({ baseURL, serviceWorkers: "block", ...options }));
  } finally {
    await browser.close();
    server.close();
  }
}
