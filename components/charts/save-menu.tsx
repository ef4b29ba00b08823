import { ImageDown } from "lucide-react";
import type { ReactNode } from "react";
import { messageOf } from "../../lib/base/errors.ts";
import { saveFile } from "../ui/files.ts";
import { Menu } from "../ui/menu.tsx";
import { toast } from "../ui/toasts.tsx";
import { pngOf } from "./chart-image.ts";

interface SaveMenuProps {
  label: string;
  /** The file's name, without its ending. */
  stem: string;
  disabled?: boolean;
  svg(): string;
}

/** Saves a drawing as SVG or PNG. */
export function SaveMenu({ label, stem, disabled, svg }: SaveMenuProps): ReactNode {
  async function save(format: "svg" | "png"): Promise<void> {
    try {
      saveFile(`${stem}.${format}`, format === "svg" ? svg() : await pngOf(svg()));
    } catch (error) {
      toast(`The picture could not be saved: ${messageOf(error)}`, "danger");
    }
  }

  return (
    <Menu
      variant="quiet"
      icon={ImageDown}
      aria-label={label}
      disabled={disabled}
      items={[
        { label: "Save as SVG", onSelect: () => save("svg") },
        { label: "Save as PNG", onSelect: () => save("png") },
      ]}
    >
      Save
    </Menu>
  );
}
