import { create } from "zustand";
import { Latest } from "../../lib/base/cancellation.ts";
import { messageOf } from "../../lib/base/errors.ts";
import type { CompareResult } from "../../lib/evaluation/comparison.ts";
import type { Standings } from "../../workers/api/comparisons.ts";
import { ask } from "../../workers/client.ts";
import type { Source } from "../../workers/source.ts";
import { deleteRecord, newRecordId, saveRecord, storedSource, useRecords } from "../storage/records.ts";
import type { Records } from "../storage/restore.ts";
import { startSession } from "../storage/session.ts";
import { startingSetup } from "./starters.ts";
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
export const UNSET = { judges: undefined, group: undefined, time: undefined };

const DRAFT = "draft";
/** Results that finish within this time are drawn together. */
const REDRAW_MILLISECONDS = 250;

export const useCompare = create<CompareState>(() => ({
  setup: null,
  progress: null,
  live: null,
  shownId: null,
  error: null,
}));

const running = new Latest();

/** Takes up the settings and the comparison of the last visit. Without any, it starts from the workbench. */
export async function restoreCompare(): Promise<void> {
  await startSession();
  if (useCompare.getState().progress !== null) return;
  const { comparison } = useRecords.getState();
  const last = comparison.find(({ id }) => id === DRAFT) ?? comparison.at(0);
  const setup = last?.value.setup ?? startingSetup(useRecords.getState());
  const runs = savedRuns(comparison);
  useCompare.setState({ setup, shownId: (runs.find((run) => isSameSetup(run.setup, setup)) ?? runs[0])?.id ?? null });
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
  if (await deleteRecord("comparison", id)) useCompare.setState({ shownId: null });
}

/** Undefined for a set that has been deleted. */
export function sourceOf(ref: DataRef): Source | undefined {
  return ref.kind === "set" ? storedSource(ref.id) : ref;
}

/** The source of a run's data set, unless it has been changed or deleted since. */
export function unchangedSource({ setup, stamps }: ComparisonRun, place: number): Source | undefined {
  const source = sourceOf(setup.data[place]);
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
function tidy(setup: Setup): Setup {
  return { ...setup, pipelines: [...new Set(setup.pipelines.map((text) => text.trim()).filter(Boolean))] };
}

export function cancelComparison(): void {
  running.cancel();
}

/** Goes on when the user leaves the page. What has finished is kept, even after a cancel. */
export async function startComparison(): Promise<void> {
  const { signal } = running.start();
  const setup = tidy(useCompare.getState().setup as Setup);
  const { data, ...settings } = setup;
  const sources = data.flatMap((ref) => sourceOf(ref) ?? []);
  if (sources.length < data.length) {
    return useCompare.setState({ error: "One of the data sets has been deleted. Take it off the list." });
  }
  const stamps = sources.map((source) => JSON.stringify(source));
  let standings = null as Standings | null;
  let redraw: ReturnType<typeof setTimeout> | undefined;

  function onUpdate(update: Standings | CompareResult): void {
    standings = "complete" in update ? update : standings && { ...standings, results: [...standings.results, update] };
    redraw ??= setTimeout(() => {
      redraw = undefined;
      useCompare.setState({ live: standings && { setup, stamps, standings } });
    }, REDRAW_MILLISECONDS);
  }

  useCompare.setState({ progress: 0, error: null });
  try {
    const onProgress = (progress: number): void => useCompare.setState({ progress });
    standings = await ask("runComparison", { ...settings, sources }, { signal, onProgress, onUpdate });
  } catch (error) {
    if (!signal.aborted) useCompare.setState({ error: messageOf(error) });
  }
  clearTimeout(redraw);
  if (standings?.results.length) keep({ setup, stamps, standings });
  useCompare.setState({ progress: null, live: null });
}

/** Takes the place of an earlier run of the same settings, unless that one came further. */
function keep(run: ComparisonRun): void {
  const earlier = savedRuns(useRecords.getState().comparison).find(
    ({ setup, standings }) => isSameSetup(setup, run.setup) && (run.standings.complete || !standings.complete),
  );
  const id = earlier?.id ?? newRecordId();
  void saveRecord("comparison", id, run);
  useCompare.setState({ shownId: id });
}
