// A comparison is stored as it runs, so that it can go on after a cancel, a reload or a closed tab.

import { Latest } from "../../lib/base/cancellation.ts";
import { messageOf } from "../../lib/base/errors.ts";
import type { ComparisonUpdate, Standings } from "../../workers/api/comparisons.ts";
import { ask } from "../../workers/client.ts";
import { nameOf } from "../data/data-store.ts";
import { newRecordId, saveRecord, useRecords } from "../storage/records.ts";
import { deleteRun, isSameSetup, type SavedRun, savedRuns, sourcesOf, tidy, useCompare } from "./compare-store.ts";
import { finishedTasks, forgetTasks, rememberTask } from "./finished-tasks.ts";
import type { Setup } from "./stored-comparison.ts";

/** Results that finish within this time are drawn together. */
const REDRAW_MILLISECONDS = 250;
const SAVE_MILLISECONDS = 2000;
/** In the tab's own storage, which outlasts a reload: another tab must not take the run up too. */
const RUNNING_HERE = "pith-running-comparison";

const running = new Latest();

export function cancelComparison(): void {
  running.cancel();
}

/** Goes on when the user leaves the page, and takes up whatever an unfinished run of the same settings had done. */
export async function startComparison(setup = tidy(useCompare.getState().setup as Setup)): Promise<void> {
  const sources = sourcesOf(setup);
  if (!sources.every((source) => source !== undefined)) {
    return useCompare.setState({ error: "One of the data sets is not stored in this browser. Take it off the list." });
  }
  const { signal } = running.start();
  const stamps = sources.map((source) => JSON.stringify(source));
  const earlier = runsOf(setup).find(({ standings }) => !standings.complete);
  const id = earlier?.id ?? newRecordId();
  // An earlier run's results stay in the store until this one has caught up with them.
  const toBeat = String(earlier?.stamps) === String(stamps) ? (earlier?.standings.results.length ?? 0) : 0;
  let standings = null as Standings | null;
  let redraw: ReturnType<typeof setTimeout> | undefined;
  let savedAt = Number.NEGATIVE_INFINITY;

  function save(): void {
    savedAt = performance.now();
    if (standings && (standings.complete || standings.results.length >= toBeat)) {
      void saveRecord("comparison", id, { setup, stamps, standings });
    }
  }

  function onUpdate(update: ComparisonUpdate): void {
    if ("finished" in update) rememberTask(id, update.finished);
    else if ("planned" in update) standings = update.planned;
    else standings &&= { ...standings, results: [...standings.results, update.result] };
    if ("finished" in update) return;
    redraw ??= setTimeout(() => {
      redraw = undefined;
      useCompare.setState({ live: standings && { setup, stamps, standings } });
      if (performance.now() - savedAt > SAVE_MILLISECONDS) save();
    }, REDRAW_MILLISECONDS);
  }

  useCompare.setState({ progress: 0, error: null });
  markRunning(id);
  try {
    const { data, test: _, ...settings } = setup;
    const finished = earlier ? await finishedTasks(id) : [];
    const order = {
      ...settings,
      sources: sources.slice(0, data.length),
      names: sources.map(nameOf),
      test: sources.at(data.length),
      finished,
    };
    const onProgress = (progress: number): void => useCompare.setState({ progress });
    standings = await ask("runComparison", order, { signal, onProgress, onUpdate });
  } catch (error) {
    if (!signal.aborted) useCompare.setState({ error: messageOf(error) });
  }
  clearTimeout(redraw);
  markRunning(null);
  if (standings?.results.length || toBeat > 0) {
    save();
    useCompare.setState({ shownId: id });
  } else if (standings) void deleteRun(id);
  useCompare.setState({ progress: null, live: null });
  if (!standings?.complete) return;
  void forgetTasks(id);
  for (const replaced of runsOf(setup)) if (replaced.id !== id) void deleteRun(replaced.id);
}

/** The comparison that was running when this tab was reloaded. */
export function interruptedRun(): SavedRun | undefined {
  try {
    const id = sessionStorage.getItem(RUNNING_HERE);
    return savedRuns(useRecords.getState().comparison).find((run) => run.id === id && !run.standings.complete);
  } catch {
    return undefined;
  }
}

function markRunning(id: string | null): void {
  try {
    if (id === null) sessionStorage.removeItem(RUNNING_HERE);
    else sessionStorage.setItem(RUNNING_HERE, id);
  } catch {
    // Where storage is refused, there is nothing to go on from either.
  }
}

function runsOf(setup: Setup): SavedRun[] {
  return savedRuns(useRecords.getState().comparison).filter((run) => isSameSetup(run.setup, setup));
}
