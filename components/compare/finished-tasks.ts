// The folds that an unfinished comparison has done. They are many and short-lived, so they have a database of their own.
// Trouble with it is not told: the records' store tells of the same, and the worst is that work is done again.
import type { FinishedTask } from "../../workers/remembering-executor.ts";
import { Connection, TABLE } from "../storage/connection.ts";

const connection = new Connection("pith-finished-tasks", 1, () => {});

/** An array sorts after every string. */
const rangeOf = (runId: string): IDBKeyRange => IDBKeyRange.bound([runId], [runId, []]);

export function finishedTasks(runId: string): Promise<FinishedTask[]> {
  return connection.use((database) => database.getAll(TABLE, rangeOf(runId))).catch(() => []);
}

export function rememberTask(runId: string, task: FinishedTask): void {
  connection.use((database) => database.put(TABLE, { kind: runId, ...task })).catch(() => {});
}

/** Without an id, those of every comparison. */
export function forgetTasks(runId?: string): Promise<void> {
  return connection
    .use((database) => (runId === undefined ? database.clear(TABLE) : database.delete(TABLE, rangeOf(runId))))
    .catch(() => {});
}
