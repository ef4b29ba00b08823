import type { Writable } from "../lib/data/writable.ts";
import { extensionOf, type WriteFormat } from "../lib/formats/write/formats.ts";
import type { ExtraColumns } from "../lib/formats/write/sheet.ts";
import { writeDataset } from "../lib/formats/write/write-dataset.ts";
import type { Control } from "./control.ts";
import { inPageWords } from "./page-words.ts";
import type { SourceFile } from "./source.ts";

export interface Writing extends ExtraColumns {
  format: WriteFormat;
  formulaGuard?: boolean;
}

export interface Download extends SourceFile {
  /** What the format could not hold, and what else its user should know. */
  notices: string[];
}

export async function write(
  rows: Writable,
  stem: string,
  writing: Writing,
  { signal, onProgress }: Control,
  earlier: readonly string[] = [],
): Promise<Download> {
  const notices = [...earlier];
  const bytes = await writeDataset(rows, {
    ...writing,
    signal,
    onProgress,
    onNoticed: (notice) => notices.push(inPageWords(notice)),
  });
  return { name: stem + extensionOf(writing.format), contents: new Blob([bytes]), notices };
}
