import { create } from "zustand";
import { Latest } from "../../lib/base/cancellation.ts";
import { messageOf } from "../../lib/base/errors.ts";
import type { AutoCandidate, AutoScale, AutoSummary } from "../../lib/jobs/auto/summary.ts";
import type { SearchGoal } from "../../workers/api/searches.ts";
import { ask } from "../../workers/client.ts";
import type { Source } from "../../workers/source.ts";
import { useData } from "../data/data-store.ts";

export interface Search {
  goal: SearchGoal;
  seed: number;
  candidates: AutoCandidate[];
  /** Null until the yardstick is known. */
  scale: AutoScale | null;
  /** Null once it has ended. */
  progress: number | null;
  summary: AutoSummary | null;
  error: string | null;
}

/** The last search on the open data. It goes on while its dialog is closed. */
export const useSearch = create<{ search: Search | null }>(() => ({ search: null }));

const running = new Latest();

export async function startSearch(source: Source, goal: SearchGoal, seed: number): Promise<void> {
  const { signal, whileWanted } = running.start();
  const update = whileWanted((change: Partial<Search>) =>
    useSearch.setState(({ search }) => ({ search: search && { ...search, ...change } })),
  );
  useSearch.setState({ search: { goal, seed, candidates: [], scale: null, progress: 0, summary: null, error: null } });
  try {
    const summary = await ask(
      "searchPipelines",
      { ...goal, source, seed },
      { signal, onProgress: (progress) => update({ progress }), onUpdate: update },
    );
    update({ summary, candidates: summary.candidates, progress: null });
  } catch (error) {
    update({ error: messageOf(error), progress: null });
  }
}

/** The candidates so far stay. */
export function stopSearch(): void {
  running.cancel();
  useSearch.setState(({ search }) => ({ search: search && { ...search, progress: null } }));
}

useData.subscribe(({ open }, before) => {
  if (open === before.open) return;
  running.cancel();
  useSearch.setState({ search: null });
});
