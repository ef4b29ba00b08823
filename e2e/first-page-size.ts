import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";

/** Every script that the page fetches before there is data, gzipped. */
export async function firstPageBytes(page: Page): Promise<number> {
  const bodies: Promise<Buffer>[] = [];
  page.on("response", (response) => response.url().endsWith(".js") && bodies.push(response.body()));
  await page.goto("./", { waitUntil: "networkidle" });
  page.removeAllListeners("response");
  return (await Promise.all(bodies)).reduce((total, body) => total + gzipSync(body).length, 0);
}
