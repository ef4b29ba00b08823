import { Upload } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { messageOf } from "../../lib/base/errors.ts";
import { toast } from "../ui/toasts.tsx";
import styles from "./drop-anywhere.module.css";
import { importFiles } from "./importing.ts";

/** Takes files and folders that are dropped on any part of the page. */
export function DropAnywhere(): ReactNode {
  // Entering a child fires before leaving its parent, so the drag is over the page while this is above 0.
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const controller = new AbortController();
    const onFileDrag = (
      type: "dragenter" | "dragleave" | "dragover" | "drop",
      act?: (data: DataTransfer) => void,
    ): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        act?.(event.dataTransfer);
      };
      addEventListener(type, listener, { signal: controller.signal });
    };
    onFileDrag("dragenter", () => setDepth((before) => before + 1));
    onFileDrag("dragleave", () => setDepth((before) => Math.max(0, before - 1)));
    onFileDrag("dragover");
    onFileDrag("drop", (data) => {
      setDepth(0);
      importDropped(data).catch((error) => toast(`What was dropped cannot be read: ${messageOf(error)}`, "danger"));
    });
    return () => controller.abort();
  }, []);
  if (depth === 0) return null;
  return (
    <div className={styles.veil}>
      <Upload />
      Drop to open
    </div>
  );
}

async function importDropped({ items, files }: DataTransfer): Promise<void> {
  const entry = items.length === 1 ? items[0].webkitGetAsEntry() : null;
  if (!entry?.isDirectory) return files.length > 0 ? importFiles([...files]) : undefined;
  const found = await filesIn(entry as FileSystemDirectoryEntry);
  if (found.length === 0) throw new Error(`the folder ${entry.name} has no files of its own.`);
  return importFiles(found, entry.name);
}

async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const files: File[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return files;
    for (const entry of entries.filter(({ isFile }) => isFile) as FileSystemFileEntry[]) {
      files.push(await new Promise<File>((resolve, reject) => entry.file(resolve, reject)));
    }
  }
}
