import { messageOf } from "../../lib/base/errors.ts";
import { useRecords } from "../storage/records.ts";
import { startSession } from "../storage/session.ts";
import { toast } from "../ui/toasts.tsx";
import { changeSetup, draftSetup, isSameSetup, savedRuns, sourceOf, sourcesOf, useCompare } from "./compare-store.ts";
import { queryOfSetup, readSetup } from "./link.ts";
import { interruptedRun, startComparison } from "./run-comparison.ts";
import { startingSetup } from "./starters.ts";
import type { Setup } from "./stored-comparison.ts";

/**
 * Takes up the settings of the address, of the last visit, or else of the workbench, with their stored results.
 * A run that a reload cut short goes on, and a link to new settings runs them.
 */
export async function restoreCompare(search: string): Promise<void> {
  await startSession();
  if (useCompare.getState().progress !== null) return;
  const last = draftSetup() ?? startingSetup(useRecords.getState());
  const runs = savedRuns(useRecords.getState().comparison);
  const isLinked = (known: Setup): boolean => String(queryOfSetup(known)) === String(new URLSearchParams(search));
  const setup = [last, ...runs.map((run) => run.setup)].find(isLinked) ?? linkedSetup(search) ?? last;
  const same = runs.find((run) => isSameSetup(run.setup, setup));
  const isNew = !isSameSetup(setup, last);
  useCompare.setState({ setup, shownId: (same ?? (isNew ? undefined : runs[0]))?.id ?? null });
  const interrupted = interruptedRun();
  if (!isNew) return interrupted && startComparison(interrupted.setup);

  const isWhole = !sourcesOf(setup).includes(undefined);
  changeSetup(isWhole ? {} : { data: setup.data.filter(sourceOf), test: undefined });
  if (!isWhole) toast("The link names a data set that is not stored in this browser. Add its file.", "warning");
  else if (!same && setup.data.length > 0 && (setup.family || setup.pipelines.length > 0)) await startComparison();
}

function linkedSetup(search: string): Setup | null {
  try {
    return readSetup(search);
  } catch (error) {
    toast(`The link was not followed: ${messageOf(error)}`, "danger");
    return null;
  }
}
