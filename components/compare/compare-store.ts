import { create } from "zustand";
import type { Source } from "../../workers/source.ts";
import { deleteRecord, saveRecord, storedSource, useRecords } from "../storage/records.ts";
import type { Records } from "../storage/restore.ts";
import { forgetTasks } from "./finished-tasks.ts";
import { type ComparisonRun, type DataRef, type Setup, withAllFields } from "./stored-comparison.ts";

interface CompareState {
  /** Null until the store has been read. */
  setup: Setup | null;
  /** Null unless a comparison is running. */
  progress: number | null;
  /** The running comparison, once it is planned. */
  live: ComparisonRun | null;
  /** The stored comparison on show. */
  shownId: string | null;
  error: string | null;
}

export interface SavedRun extends ComparisonRun {
  id: string;
  savedAt: number;
}

/** The settings that a setup may leave out. */
export const UNSET = { judges: undefined, group: undefined, time: undefined, scaled: undefined, test: undefined };

const DRAFT = "draft";

export const useCompare = create<CompareState>(() => ({
  setup: null,
  progress: null,
  live: null,
  shownId: null,
  error: null,
}));

/** The settings of the last visit. */
export function draftSetup(): Setup | undefined {
  const { comparison } = useRecords.getState();
  return (comparison.find(({ id }) => id === DRAFT) ?? comparison.at(0))?.value.setup;
}

/** Newest first. */
export function savedRuns(records: Records["comparison"]): SavedRun[] {
  return records.flatMap(({ id, savedAt, value }) =>
    "standings" in value ? [{ ...withAllFields(value), id, savedAt }] : [],
  );
}

export function changeSetup(change: Partial<Setup>): void {
  const setup = { ...(useCompare.getState().setup as Setup), ...change };
  useCompare.setState({ setup, error: null });
  void saveRecord("comparison", DRAFT, { setup });
}

export function showRun({ id, setup }: SavedRun): void {
  changeSetup({ ...UNSET, ...setup });
  useCompare.setState({ shownId: id });
}

export async function deleteRun(id: string): Promise<void> {
  if (!(await deleteRecord("comparison", id))) return;
  if (useCompare.getState().shownId === id) useCompare.setState({ shownId: null });
  await forgetTasks(id);
}

/** Undefined for a set that has been deleted. */
export function sourceOf(ref: DataRef): Source | undefined {
  return ref.kind === "set" ? storedSource(ref.id) : ref;
}

/** The data sets, and then any test set. */
export function sourcesOf({ data, test }: Setup): (Source | undefined)[] {
  return [...data.map(sourceOf), ...(test === undefined ? [] : [storedSource(test)])];
}

/** The source of a run's data set, unless it has been changed or deleted since. */
export function unchangedSource({ setup, stamps }: ComparisonRun, place: number): Source | undefined {
  const source = sourcesOf(setup)[place];
  return JSON.stringify(source) === stamps[place] ? source : undefined;
}

export function isSameSetup(a: Setup, b: Setup): boolean {
  const keyOf = (setup: Setup): string =>
    JSON.stringify(
      Object.entries(tidy(setup))
        .filter(([, value]) => value !== undefined)
        .sort(),
    );
  return keyOf(a) === keyOf(b);
}

/** Without blank and repeated pipelines. */
export function tidy(setup: Setup): Setup {
  return { ...setup, pipelines: [...new Set(setup.pipelines.map((text) => text.trim()).filter(Boolean))] };
}
