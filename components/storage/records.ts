import { type IDBPDatabase, openDB } from "idb";
import { create } from "zustand";
import { messageOf } from "../../lib/base/errors.ts";
import type { Source } from "../../workers/source.ts";
import { toast } from "../ui/toasts.tsx";
import { type Kind, type Records, restore, STORE_VERSION, type StoredRecord, type StoredValues } from "./restore.ts";

const NAME = "pith";
const TABLE = "records";

/**
 * What is stored, and what could not be but lasts as long as this page.
 * Each record has a key of its own, so tabs never overwrite each other's.
 */
export const useRecords = create<Records>(() => restore([]).records);

let database: Promise<IDBPDatabase> | undefined;
let otherTabs: BroadcastChannel | undefined;
const told = new Set<string>();

/** Reads the store, and from then on follows what other tabs do to it. */
export async function restoreRecords(): Promise<void> {
  otherTabs = new BroadcastChannel(NAME);
  otherTabs.onmessage = ({ data }: MessageEvent<Change>) => apply(data);
  await withDatabase(async (opened) => {
    const { records, problems } = restore(await opened.getAll(TABLE));
    useRecords.setState(records);
    for (const problem of problems) toast(problem, "warning");
  });
}

export function saveRecord<K extends Kind>(kind: K, id: string, value: StoredValues[K]): Promise<void> {
  const record = { version: STORE_VERSION, kind, id, savedAt: Date.now(), value };
  return commit({ kind, id, record }, (opened) => opened.put(TABLE, record));
}

export function deleteRecord(kind: Kind, id: string): Promise<void> {
  return commit({ kind, id }, (opened) => opened.delete(TABLE, [kind, id]));
}

export function deleteAllRecords(): Promise<void> {
  return commit("clear", (opened) => opened.clear(TABLE));
}

export function storedSource(id: string): Source | undefined {
  return useRecords.getState().set.find((record) => record.id === id)?.value.source;
}

/** Unique across tabs. `crypto.randomUUID` is missing on plain http. */
export function newRecordId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (word) => word.toString(36)).join("");
}

type Change = "clear" | { kind: Kind; id: string; record?: StoredRecord };

function apply(change: Change): void {
  if (change === "clear") {
    useRecords.setState(restore([]).records);
    return;
  }
  const others = useRecords.getState()[change.kind].filter(({ id }) => id !== change.id);
  useRecords.setState({ [change.kind]: change.record ? [change.record, ...others] : others });
}

function commit(change: Change, write: (opened: IDBPDatabase) => Promise<unknown>): Promise<void> {
  apply(change);
  return withDatabase(async (opened) => {
    await write(opened);
    otherTabs?.postMessage(change);
  });
}

/** Never fails: trouble with the store is told once, and the page goes on without it. */
async function withDatabase(use: (opened: IDBPDatabase) => Promise<void>): Promise<void> {
  try {
    database ??= openDB(NAME, 1, {
      upgrade: (created) => created.createObjectStore(TABLE, { keyPath: ["kind", "id"] }),
    });
    await use(await database);
  } catch (error) {
    const cause =
      (error as Error | null)?.name === "QuotaExceededError"
        ? "This browser's storage is full. Delete stored sets to make room."
        : `This browser's storage cannot be used (${messageOf(error)}).`;
    if (!told.has(cause)) toast(`${cause} You can go on working, but new work will not survive a reload.`, "warning");
    told.add(cause);
  }
}
