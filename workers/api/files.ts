import { formatBytes } from "../../lib/base/wording.ts";
import { type Preview, previewDataset } from "../../lib/formats/preview.ts";
import { BROWSER_LIMITS } from "../../lib/formats/read-options.ts";
import type { Control } from "../control.ts";
import { bytesOf, readOptionsOf } from "../load.ts";
import { pageWords } from "../page-words.ts";
import type { FileSource, SourceFile } from "../source.ts";

/** Copies that outlast any change to the files on disk, or why they are too large. */
export async function copyFiles(files: SourceFile[]): Promise<{ copies: SourceFile[] } | { refusal: string }> {
  const bytes = files.reduce((total, { contents }) => total + contents.size, 0);
  if (bytes > BROWSER_LIMITS.bytes) {
    return {
      refusal: `holds ${formatBytes(bytes)}, and the workbench loads up to ${formatBytes(BROWSER_LIMITS.bytes)}.`,
    };
  }
  const copies = files.map(async ({ name, contents }) => ({
    name,
    contents: new Blob([await contents.arrayBuffer()]),
  }));
  return { copies: await Promise.all(copies) };
}

export async function preview(source: FileSource, { signal, onProgress }: Control): Promise<Preview> {
  return previewDataset(await bytesOf(source), { ...readOptionsOf(source), signal, onProgress }, pageWords);
}
