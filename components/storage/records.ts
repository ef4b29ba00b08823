import type { IDBPDatabase } from "idb";
import { create } from "zustand";
import type { Source } from "../../workers/source.ts";
import { toast } from "../ui/toasts.tsx";
import { Connection, describeTrouble, TABLE } from "./connection.ts";
import { type Kind, type Records, restore, STORE_VERSION, type StoredRecord, type StoredValues } from "./restore.ts";

const NAME = "pith";
/** Of the tables. Each record has a version of its own. */
const DATABASE_VERSION = 1;

type Change = "clear" | { kind: Kind; id: string; record?: StoredRecord };

/** What is stored, and what could not be but lasts as long as this page. */
export const useRecords = create<Records>(() => restore([]).records);

const connection = new Connection(NAME, DATABASE_VERSION, () => void readStore());
let otherTabs: BroadcastChannel | undefined;
let wasReached = false;
const told = new Set<string>();

/** Reads the store, and from then on follows what other tabs do to it. */
export function restoreRecords(onOtherTabsChange: () => void): Promise<void> {
  otherTabs = new BroadcastChannel(NAME);
  otherTabs.onmessage = ({ data }: MessageEvent<Change>) => {
    // The other tab may run a newer Pith.
    if (data !== "clear" && data.record && restore([data.record]).problems.length > 0) return;
    apply(data);
    onOtherTabsChange();
  };
  return readStore();
}

/** Never fails: trouble with the store is told once, and the page goes on without it. */
export async function saveRecord<K extends Kind>(kind: K, id: string, value: StoredValues[K]): Promise<void> {
  const record = recordOf(kind, id, value);
  apply({ kind, id, record });
  await commit({ kind, id, record }, (database) => database.put(TABLE, record)).catch(tellUnsaved);
}

/** For a value that builds on the last one, which another tab may just have changed. It never fails either. */
export async function updateRecord<K extends Kind>(
  kind: K,
  id: string,
  update: (latest: StoredValues[K] | undefined) => StoredValues[K],
): Promise<void> {
  // What this page holds is the later one if it could not be saved.
  const updated = (...stored: unknown[]): StoredRecord<K> => {
    const latest = restore([...stored, ...useRecords.getState()[kind]]).records[kind].find((one) => one.id === id);
    return recordOf(kind, id, update(latest?.value));
  };
  const change: Change = { kind, id };
  await commit(change, async (database) => {
    const { store, done } = database.transaction(TABLE, "readwrite");
    const write = async (): Promise<unknown> => {
      change.record = updated(await store.get([kind, id]));
      return store.put(change.record);
    };
    await Promise.all([write(), done]);
  }).catch(tellUnsaved);
  apply({ kind, id, record: change.record ?? updated() });
}

/** False, after a message, if it may still be stored. */
export function deleteRecord(kind: Kind, id: string): Promise<boolean> {
  return remove({ kind, id }, (database) => database.delete(TABLE, [kind, id]));
}

export function deleteAllRecords(): Promise<boolean> {
  return remove("clear", (database) => database.clear(TABLE));
}

export function storedSource(id: string): Source | undefined {
  return useRecords.getState().set.find((record) => record.id === id)?.value.source;
}

/** Unique across tabs. `crypto.randomUUID` is missing on plain http. */
export function newRecordId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (word) => word.toString(36)).join("");
}

function recordOf<K extends Kind>(kind: K, id: string, value: StoredValues[K]): StoredRecord<K> {
  return { version: STORE_VERSION, kind, id, savedAt: Date.now(), value };
}

/** What the page already holds stays. */
async function readStore(): Promise<void> {
  try {
    const stored: StoredRecord[] = await connection.use((database) => database.getAll(TABLE));
    wasReached = true;
    const held: StoredRecord[] = Object.values(useRecords.getState()).flat();
    const others = stored.filter((one) => !held.some(({ kind, id }) => kind === one.kind && id === one.id));
    const { records, problems } = restore([...held, ...others]);
    useRecords.setState(records);
    for (const problem of problems) toast(problem, "warning");
  } catch (error) {
    tellUnsaved(error);
  }
}

function apply(change: Change): void {
  if (change === "clear") {
    useRecords.setState(restore([]).records);
    return;
  }
  const others = useRecords.getState()[change.kind].filter(({ id }) => id !== change.id);
  useRecords.setState({ [change.kind]: change.record ? [change.record, ...others] : others });
}

async function commit(change: Change, write: (database: IDBPDatabase) => Promise<unknown>): Promise<void> {
  await connection.use(write);
  wasReached = true;
  otherTabs?.postMessage(change);
}

async function remove(change: Change, write: (database: IDBPDatabase) => Promise<unknown>): Promise<boolean> {
  try {
    await commit(change, write);
  } catch (error) {
    // If the store was never reached, a listed record is only in this page.
    if (wasReached || change === "clear") {
      toast(`Nothing was deleted. ${describeTrouble(error)}`, "danger");
      return false;
    }
  }
  apply(change);
  return true;
}

function tellUnsaved(error: unknown): void {
  const trouble = describeTrouble(error);
  if (!told.has(trouble)) toast(`${trouble} You can go on working, but new work will not survive a reload.`, "warning");
  told.add(trouble);
}
