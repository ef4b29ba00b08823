import type { CompareSettings, Standings } from "../../workers/api/comparisons.ts";
import type { SampleSource } from "../../workers/source.ts";

/** One of the user's own sets is named by its id alone. */
export type DataRef = SampleSource | { kind: "set"; id: string };

export interface Setup extends CompareSettings {
  data: DataRef[];
  /** The id of a stored set to test on, in place of folds. */
  test?: string;
}

export interface ComparisonRun {
  setup: Setup;
  standings: Standings;
  /** For each data set and then the test set, its source as JSON at the time. It tells when the set has changed since. */
  stamps: string[];
}

/** A comparison that was run, or the settings that are being edited. */
export type StoredComparison = ComparisonRun | { setup: Setup };

/** May throw on a value of the wrong shape. */
export function isSoundComparison(stored: StoredComparison): boolean {
  const { data, pipelines, seed } = stored.setup;
  const hasSetup =
    data.every(({ id }) => typeof id === "string") &&
    pipelines.every((text) => typeof text === "string") &&
    Number.isSafeInteger(seed);
  if (!hasSetup || !("standings" in stored)) return hasSetup;
  const { results, datasets, tests, curves, notices, pipelines: ran } = stored.standings;
  return (
    [tests, curves, notices, ran, stored.stamps].every(Array.isArray) &&
    datasets.length === data.length &&
    datasets.every(({ measures }) => measures.length > 0) &&
    results.every(({ measures, spread, folds, verdicts }) => measures && spread && folds && verdicts)
  );
}

/** Runs that were stored before there were judges, guesses and notices as data lack those fields. */
export function withAllFields(run: ComparisonRun): ComparisonRun {
  const { results, notices, noticed } = run.standings;
  const standings: Standings = {
    ...run.standings,
    noticed: noticed ?? notices.map((text) => ({ kind: "stored", level: "info", text })),
    results: results.map((result) => ({
      ...result,
      judged: result.judged ?? [],
      guess: result.guess ?? {},
      copies: result.copies ?? null,
    })),
  };
  return { ...run, standings };
}
