// Keeps the workbench's data, pipeline and settings across reloads.
import { parsePipeline } from "../../lib/pipeline/text.ts";
import { followStoredSet, openSource, useData } from "../data/data-store.ts";
import { setSteps, textOf, usePipeline } from "../pipeline/pipeline-store.ts";
import { restoreRecords, saveRecord, storedSource, useRecords } from "./records.ts";
import type { StoredWorkbench } from "./restore.ts";

let started: Promise<void> | undefined;

/** Restores once, however often it is called. When it settles the stores are filled, though data may still be loading. */
export function startSession(): Promise<void> {
  started ??= restoreRecords(followStoredSet).then(() => {
    const [stored] = useRecords.getState().workbench;
    if (stored) restoreWorkbench(stored.value);
    useData.subscribe(({ open }, before) => {
      if (open === before.open) return;
      if (before.open && open?.source.id !== before.open.source.id) dropDataSettings();
      saveWorkbench();
    });
    usePipeline.subscribe(({ entries, seed, validation }, before) => {
      if (entries !== before.entries || seed !== before.seed || validation !== before.validation) saveWorkbench();
    });
  });
  return started;
}

function restoreWorkbench({ data, pipeline, seed, validation }: StoredWorkbench): void {
  setSteps(parsePipeline(pipeline).steps);
  usePipeline.setState({ seed, validation });
  const source = data?.kind === "set" ? storedSource(data.id) : data;
  const link = new URLSearchParams(location.search);
  const linked = link.get("sample") ?? link.get("set");
  if (linked !== null && linked !== source?.id) dropDataSettings();
  else if (source && !useData.getState().loading) void openSource(source);
}

/** A test file, the columns that folds go by and a measure belong to the data that they were chosen for. */
function dropDataSettings(): void {
  const { folds, repeats, ...ofData } = usePipeline.getState().validation;
  if (Object.values(ofData).some(Boolean)) usePipeline.setState({ validation: { folds, repeats, test: null } });
}

function saveWorkbench(): void {
  const { open, loading } = useData.getState();
  const { entries, seed, validation, touched } = usePipeline.getState();
  if (!touched || (!open && loading)) return;
  const source = open?.source ?? null;
  const data = source && source.kind !== "sample" ? ({ kind: "set", id: source.id } as const) : source;
  void saveRecord("workbench", "last", { data, pipeline: textOf(entries), seed, validation });
}
