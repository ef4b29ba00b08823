import { missingForKernels } from "../../lib/kernels/support.ts";
import { toast } from "../ui/toasts.tsx";

export const TOO_OLD = "This browser is too old for Pith, which needs Chrome or Edge 111, Firefox 121 or Safari 16.4.";

/** Makes up for what this browser lacks, and tells of what cannot be made up for. */
export async function prepareBrowser(): Promise<void> {
  const missing = missingForKernels();
  if (missing) toast(missing, "danger");
  if ("togglePopover" in HTMLElement.prototype) return;
  // Without it only the menus fail.
  await import("@oddbird/popover-polyfill").catch(() => {});
}
