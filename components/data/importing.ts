import { create } from "zustand";
import { messageOf } from "../../lib/base/errors.ts";
import { ask } from "../../workers/client.ts";
import type { FileSource, Source, SourceFile } from "../../workers/source.ts";
import { newRecordId } from "../storage/records.ts";
import { cancelOpening, openSource, useData } from "./data-store.ts";

type DataDialog =
  | { kind: "choose" }
  | { kind: "paste" }
  /** How a file is read, with every guess open to change. */
  | { kind: "preview"; source: FileSource }
  | { kind: "stream"; file: SourceFile; reason?: string };

export const useDataDialog = create<{ dialog: DataDialog | null }>(() => ({ dialog: null }));

export function showDataDialog(dialog: DataDialog | null): void {
  useDataDialog.setState({ dialog });
}

/** Opens a source and, if that works, closes whichever dialog it was chosen in. */
export async function chooseSource(source: Source): Promise<void> {
  if (await openSource(source)) showDataDialog(null);
}

/** Several files count as one set, such as a folder of folds. A file that cannot be read opens in the preview. */
export async function importFiles(files: File[], name = nameOfFiles(files)): Promise<void> {
  cancelOpening();
  useData.setState({ loading: name });
  try {
    const source = await sourceOfFiles(files, name);
    if (useData.getState().loading !== name) return;
    await chooseSource(source);
    if (useData.getState().error === null) return;
    cancelOpening();
    showDataDialog({ kind: "preview", source });
  } catch (error) {
    const canStream = error instanceof TooLargeError && files.length === 1;
    useData.setState({ loading: null, error: canStream ? null : messageOf(error) });
    if (canStream) showDataDialog({ kind: "stream", file: { name, contents: files[0] }, reason: error.message });
  }
}

class TooLargeError extends Error {}

export async function sourceOfFiles(files: File[], name = nameOfFiles(files)): Promise<FileSource> {
  const answer = await ask(
    "copyFiles",
    files.map((file) => ({ name: file.name, contents: file })),
  );
  if ("refusal" in answer) throw new TooLargeError(`${name} ${answer.refusal}`);
  return { kind: "files", id: newRecordId(), name, files: answer.copies, options: {} };
}

/** It is read as the training file is, but for the sheet or entry that the training rows came from. */
export async function testSourceOf(files: File[], training: Source | undefined): Promise<FileSource> {
  const options = training?.kind === "files" ? { ...training.options, sheet: undefined, entry: undefined } : {};
  return { ...(await sourceOfFiles(files)), options };
}

function nameOfFiles([first, ...others]: File[]): string {
  if (others.length === 0) return first.name;
  return first.webkitRelativePath.split("/")[0] || `${first.name} and ${others.length} more`;
}
