// Files and text, to and from the user's machine.
import { toast } from "./toasts.tsx";

const REVOKE_MILLISECONDS = 60_000;

export function saveFile(name: string, contents: Blob | string): void {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_MILLISECONDS);
}

/** Opens the browser's file chooser. `onChosen` is not called if it is dismissed. */
export function chooseFiles(
  onChosen: (files: File[]) => void,
  options: Partial<Pick<HTMLInputElement, "accept" | "multiple" | "webkitdirectory">> = {},
): void {
  const input = Object.assign(document.createElement("input"), { type: "file", ...options });
  input.onchange = () => input.files?.length && onChosen([...input.files]);
  input.click();
}

export async function copyText(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast(`${what} copied.`);
  } catch {
    toast(`The browser does not allow copying here. Copy it by hand: ${text}`, "warning");
  }
}
