// One thread's kernel memory, lent to others. The owner may be cancelled at any time, so a gate guards every use.

/** Crosses to a worker without a copy. */
export interface Loan {
  memory: WebAssembly.Memory;
  gate: Int32Array;
}

const CLOSED = 0;
const USERS = 1;
/** A use lasts a few milliseconds. One that takes this long belongs to a thread that has died. */
const PATIENCE_MILLISECONDS = 2000;

export function openLoan(memory: WebAssembly.Memory): Loan {
  return { memory, gate: new Int32Array(new SharedArrayBuffer(8)) };
}

/** The borrower's side: `use` may touch the memory, and must be brief. */
export function whileLent<T>({ gate }: Loan, use: () => T): T {
  Atomics.add(gate, USERS, 1);
  try {
    if (Atomics.load(gate, CLOSED)) throw new Error("The work that this thread was helping with has ended.");
    return use();
  } finally {
    Atomics.sub(gate, USERS, 1);
    Atomics.notify(gate, USERS);
  }
}

/** Ends the loan, and says whether every borrower has left. */
export function recall({ gate }: Loan): boolean {
  Atomics.store(gate, CLOSED, 1);
  for (let users = Atomics.load(gate, USERS); users > 0; users = Atomics.load(gate, USERS)) {
    if (Atomics.wait(gate, USERS, users, PATIENCE_MILLISECONDS) === "timed-out") return false;
  }
  return true;
}
