// Kernel calls, handed from one thread to another through shared memory.

/** Crosses to a worker without a copy. */
export interface MailboxMemory {
  signals: Int32Array;
  /** For each call its kernel, the number of its arguments, and those. `END` follows the last. */
  calls: Float64Array;
}

type Kernel = (...numbers: number[]) => void;

const PRESENCES = { away: 0, invited: 1, present: 2, unwanted: 3, closed: 4 };
/** Of the thread that takes the calls. */
type Presence = keyof typeof PRESENCES;

const [ORDER, PRESENCE] = [0, 1];
const [NO_ORDER, POSTED, TAKEN] = [0, 1, 2];
const END = -1;
/** Waking a thread takes longer than most orders, so it spins first. */
const SPINS = 50_000;
const NAP_MILLISECONDS = 2;
const MOST_NAPS = 10_000;

export function newMailboxMemory(): MailboxMemory {
  return { signals: new Int32Array(new SharedArrayBuffer(8)), calls: new Float64Array(new SharedArrayBuffer(1024)) };
}

export class Mailbox<Kernels extends object> {
  /** Stands in for the kernels, and writes the calls down. */
  readonly recorder: Kernels;
  private readonly signals: Int32Array;
  private readonly calls: Float64Array;
  private readonly kernels: Kernel[];
  private written = 0;

  constructor({ signals, calls }: MailboxMemory, kernels: Kernels) {
    this.signals = signals;
    this.calls = calls;
    this.kernels = Object.values(kernels);
    const writers = Object.keys(kernels).map((name, kernel) => {
      const write: Kernel = (...numbers) => {
        calls[this.written++] = kernel;
        calls[this.written++] = numbers.length;
        for (const number of numbers) calls[this.written++] = number;
      };
      return [name, write];
    });
    this.recorder = Object.fromEntries(writers);
  }

  is(presence: Presence): boolean {
    return Atomics.load(this.signals, PRESENCE) === PRESENCES[presence];
  }

  /** Says whether it was `from`, and so has changed. */
  turn(from: Presence, to: Presence): boolean {
    return this.swap(PRESENCE, PRESENCES[from], PRESENCES[to]);
  }

  close(): void {
    Atomics.store(this.signals, PRESENCE, PRESENCES.closed);
  }

  post(): void {
    this.calls[this.written] = END;
    this.written = 0;
    this.announce(POSTED);
  }

  /** Takes the order back, unless it has been taken. */
  withdraw(): boolean {
    return this.swap(ORDER, POSTED, NO_ORDER);
  }

  /** Returns the milliseconds that it slept. */
  awaitDone(): number {
    if (this.spinWhile(TAKEN)) return 0;
    const since = performance.now();
    for (let naps = 0; Atomics.wait(this.signals, ORDER, TAKEN, NAP_MILLISECONDS) !== "not-equal"; naps++) {
      if (naps > MOST_NAPS) throw new Error("A helping thread stopped answering. Run again.");
    }
    return performance.now() - since;
  }

  /** Waits a moment for an order, and says whether it got one, which it must then `replay`. */
  take(): boolean {
    if (!this.spinWhile(NO_ORDER)) Atomics.wait(this.signals, ORDER, NO_ORDER, NAP_MILLISECONDS);
    return this.swap(ORDER, POSTED, TAKEN);
  }

  replay(): void {
    const { calls } = this;
    for (let at = 0; calls[at] !== END; at += 2 + calls[at + 1]) {
      const numbers: number[] = [];
      for (let i = 0; i < calls[at + 1]; i++) numbers.push(calls[at + 2 + i]);
      this.kernels[calls[at]](...numbers);
    }
    this.announce(NO_ORDER);
  }

  private announce(state: number): void {
    Atomics.store(this.signals, ORDER, state);
    Atomics.notify(this.signals, ORDER);
  }

  private swap(place: number, from: number, to: number): boolean {
    return Atomics.compareExchange(this.signals, place, from, to) === from;
  }

  private spinWhile(state: number): boolean {
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(this.signals, ORDER) !== state) return true;
    return false;
  }
}
