import { create } from "zustand";
import { Latest } from "../../lib/base/cancellation.ts";
import { messageOf } from "../../lib/base/errors.ts";
import { findSample } from "../../lib/data/samples.ts";
import type { DatasetSummary } from "../../workers/api/datasets.ts";
import { ask } from "../../workers/client.ts";
import type { FileSource, Source } from "../../workers/source.ts";
import { deleteRecord, saveRecord, storedSource } from "../storage/records.ts";
import { sizesOf } from "./describe-size.ts";

export interface OpenData {
  source: Source;
  summary: DatasetSummary;
}

interface DataState {
  /** The data set that the workbench works on. */
  open: OpenData | null;
  /** The name of one that is being read. */
  loading: string | null;
  /** Why the last one could not be read. */
  error: string | null;
}

export const useData = create<DataState>(() => ({ open: null, loading: null, error: null }));

const opening = new Latest();

export function nameOf(source: Source): string {
  return source.kind === "sample" ? (findSample(source.id)?.title ?? source.id) : source.name;
}

/** Makes a source the workbench's data, and stores it if it is the user's own. If it cannot be read, nothing changes. */
export async function openSource(source: Source, { quietly = false } = {}): Promise<boolean> {
  cancelOpening();
  const { signal } = opening.start();
  if (!quietly) useData.setState({ loading: nameOf(source) });
  // Asked now, since another tab may store a later state of it while it is read.
  const isUnsaved = source !== storedSource(source.id);
  try {
    const summary = await ask("summarize", source, { signal });
    useData.setState({ open: { source, summary }, loading: null });
    if (source.kind !== "sample" && isUnsaved) void saveRecord("set", source.id, { source, ...sizesOf(summary) });
    else await followStoredSet();
    return true;
  } catch (error) {
    if (!signal.aborted) useData.setState({ loading: null, error: messageOf(error) });
    return false;
  }
}

/** Stores one of the user's own sets without opening it. Throws if it cannot be read. */
export async function storeSet(source: FileSource): Promise<void> {
  await saveRecord("set", source.id, { source, ...sizesOf(await ask("summarize", source)) });
}

/** Brings the open set up to date with the stored one. */
export async function followStoredSet(): Promise<void> {
  const { open, loading } = useData.getState();
  const stored = open && open.source.kind !== "sample" && storedSource(open.source.id);
  if (stored && stored !== open.source && !loading) await openSource(stored, { quietly: true });
}

/** Also clears the last error. */
export function cancelOpening(): void {
  opening.cancel();
  useData.setState({ loading: null, error: null });
}

/** Deletes one of the user's own sets, and closes it if it is open. */
export async function deleteSet(id: string): Promise<void> {
  if ((await deleteRecord("set", id)) && useData.getState().open?.source.id === id) useData.setState({ open: null });
}
