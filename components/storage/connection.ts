import { type IDBPDatabase, openDB } from "idb";
import { messageOf } from "../../lib/base/errors.ts";

export const TABLE = "records";

/** An open that waits behind another tab's blocked upgrade gets no event of its own. */
const PATIENCE_MILLISECONDS = 10_000;
/** What a connection throws once it is lost. Safari drops them while a tab is in the background. */
const LOST = ["InvalidStateError", "UnknownError", "AbortError"];

class BlockedError extends Error {}

/** The way to IndexedDB. It reopens when it is lost, makes way for an upgrade, and does not wait for good. */
export class Connection {
  private opening: Promise<IDBPDatabase> | undefined;

  /** `onLateOpen` is called when a wait that had been given up ends after all. */
  constructor(
    private readonly name: string,
    private readonly version: number,
    private readonly onLateOpen: () => void,
  ) {}

  /** `work` may run twice. */
  async use<T>(work: (database: IDBPDatabase) => Promise<T>, triesLeft = 1): Promise<T> {
    this.opening ??= this.open();
    const { opening } = this;
    const database = await opening;
    try {
      return await work(database);
    } catch (error) {
      if (triesLeft === 0 || !LOST.includes(nameOf(error))) throw error;
      database.close();
      if (this.opening === opening) this.opening = undefined;
      return this.use(work, triesLeft - 1);
    }
  }

  private open(): Promise<IDBPDatabase> {
    return new Promise((resolve, reject) => {
      let isLate = false;
      const giveUp = (): void => {
        isLate = true;
        reject(new BlockedError());
      };
      const timer = setTimeout(giveUp, PATIENCE_MILLISECONDS);
      this.request(giveUp)
        .finally(() => clearTimeout(timer))
        .then(
          (database) => {
            this.opening = Promise.resolve(database);
            resolve(database);
            if (isLate) this.onLateOpen();
          },
          (error: unknown) => {
            this.opening = undefined;
            reject(error);
          },
        );
    });
  }

  private async request(blocked: () => void): Promise<IDBPDatabase> {
    const database: IDBPDatabase = await openDB(this.name, this.version, {
      upgrade: (upgraded, from) => {
        if (from < 1) upgraded.createObjectStore(TABLE, { keyPath: ["kind", "id"] });
      },
      blocked,
      blocking: () => database.close(),
    });
    return database;
  }
}

/** What is wrong with the store and what to do about it, in sentences. */
export function describeTrouble(error: unknown): string {
  if (error instanceof BlockedError) {
    return "This browser's storage does not answer. Close or reload any other tab of Pith.";
  }
  switch (nameOf(error)) {
    case "QuotaExceededError":
      return "This browser's storage is full. Delete stored sets to make room.";
    case "VersionError":
      return "A newer Pith has taken over this browser's storage. Reload the page to get it.";
    default:
      return `This browser's storage cannot be used (${messageOf(error)}).`;
  }
}

function nameOf(error: unknown): string {
  return (error as Error | null)?.name ?? "";
}
