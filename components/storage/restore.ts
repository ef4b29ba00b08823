import { countOf } from "../../lib/base/wording.ts";
import { parsePipeline } from "../../lib/pipeline/text.ts";
import type { FileSource, PaintedSource, Source, Validation } from "../../workers/source.ts";
import { isSoundComparison, type StoredComparison } from "../compare/stored-comparison.ts";

export const STORE_VERSION = 1;

/** One of the user's own data sets. */
interface StoredSet {
  source: FileSource | PaintedSource;
  rows: number;
  features: number;
  classes: number;
}

/** What the workbench had open. */
export interface StoredWorkbench {
  /** One of the user's own sets is named by its id alone. */
  data: Extract<Source, { kind: "sample" }> | { kind: "set"; id: string } | null;
  pipeline: string;
  seed: number;
  validation: Validation;
}

/** Everything that persists, by kind. */
export interface StoredValues {
  set: StoredSet;
  workbench: StoredWorkbench;
  comparison: StoredComparison;
}

export type Kind = keyof StoredValues;

export interface StoredRecord<K extends Kind = Kind> {
  version: number;
  kind: K;
  id: string;
  savedAt: number;
  value: StoredValues[K];
}

/** Newest first. */
export type Records = { [K in Kind]: StoredRecord<K>[] };

/** Each may throw on a value of the wrong shape. */
const IS_SOUND: { [K in Kind]: (value: StoredValues[K]) => boolean } = {
  set: ({ source, rows }) =>
    typeof source.name === "string" &&
    Number.isInteger(rows) &&
    (source.kind === "painted"
      ? source.points.every((point) => point.length === 3)
      : source.files.length > 0 && source.files.every(({ contents }) => contents instanceof Blob)),
  workbench: ({ pipeline, seed, validation }) =>
    Boolean(parsePipeline(pipeline)) && Number.isSafeInteger(seed) && Number.isInteger(validation.repeats),
  comparison: isSoundComparison,
};

/** The one way in from the store. What it cannot use it leaves where it is, and says so. */
export function restore(stored: readonly unknown[]): { records: Records; problems: string[] } {
  const all = stored as StoredRecord[];
  const newer = all.filter((record) => record?.version > STORE_VERSION).length;
  const sound = all.filter(isSound).sort((a, b) => b.savedAt - a.savedAt);
  const damaged = all.length - newer - sound.length;
  const ofKind = <K extends Kind>(kind: K): StoredRecord<K>[] =>
    sound.filter((record): record is StoredRecord<K> => record.kind === kind);
  return {
    records: { set: ofKind("set"), workbench: ofKind("workbench"), comparison: ofKind("comparison") },
    problems: [
      ...(newer > 0
        ? [`Could not open ${countOf(newer, "stored item")} from a newer Pith. Update Pith to use them.`]
        : []),
      ...(damaged > 0 ? [`Could not restore ${countOf(damaged, "damaged item")} from this browser's store.`] : []),
    ],
  };
}

function isSound<K extends Kind>(record: StoredRecord<K>): boolean {
  try {
    return record.version === STORE_VERSION && IS_SOUND[record.kind](record.value);
  } catch {
    return false;
  }
}
