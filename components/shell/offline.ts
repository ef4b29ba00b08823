import { assetUrl } from "../../workers/asset-url.ts";

/** Has workers/offline.worker.ts keep a copy of the site. Browsers allow that only on https and localhost. */
export function keepForOffline(): void {
  if (process.env.NODE_ENV !== "production") return;
  const register = async (): Promise<void> => {
    await navigator.serviceWorker.register(assetUrl("offline-worker.js"));
    navigator.serviceWorker.controller?.postMessage("loaded");
  };
  // Without the copy, a part that cannot be fetched says so when it is needed.
  register().catch(() => {});
}
