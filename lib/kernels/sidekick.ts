// A second thread for work that comes in steps of microseconds, too short for messages. The owner posts half of a
// step's kernel calls in shared memory, and the sidekick watches for them. The halves write to different places and
// sum in the order of the whole, so the result is the same with and without it.
import { ask, type Work } from "../base/work.ts";
import type { Arena } from "./heap.ts";
import { type Loan, whileLent } from "./loan.ts";
import { Mailbox, type MailboxMemory, newMailboxMemory } from "./mailbox.ts";
import { type SoftPrototypeKernels, softPrototypeKernels } from "./soft-prototypes.ts";

export interface SidekickPiece {
  kind: "sidekick";
  loan: Loan;
  mailbox: MailboxMemory;
}

/** Nothing but kernel calls, for `count` of a step's items from `first` on. */
export type Half = (kernels: SoftPrototypeKernels, first: number, count: number) => void;

/** In multiplications. Handing over less takes longer than doing it. */
const LEAST_EFFORT = 20_000;
// In milliseconds. A visit ends so that a task that waits for a thread gets one.
const VISIT = 400;
const REVIEW = 40;
const FIRST_ABSENCE = 80;
const LONGEST_ABSENCE = 5000;
/** Of the time, or of the halves. A sidekick that loses more has no core of its own, and only slows the owner. */
const MOST_LOST = 0.3;

let current: Partnership | null = null;

/** Does a step of `count` items, in two halves if a sidekick is there. The second starts at a multiple of four. */
export function inHalves(count: number, effortEach: number, half: Half): void {
  const cut = 4 * Math.ceil(count / 8);
  if (count * effortEach >= LEAST_EFFORT && cut < count && current?.mailbox.is("present")) {
    current.split(half, cut, count);
  } else half(softPrototypeKernels(), 0, count);
}

/** Runs work whose `inHalves` write only to what `arena` holds, with a sidekick whenever a thread is idle. */
export function* withSidekick<T>(arena: Arena, work: Work<T>): Work<T> {
  const loan = arena.lend();
  if (!loan) return yield* work;
  const partnership = new Partnership({ kind: "sidekick", loan, mailbox: newMailboxMemory() });
  try {
    for (let answer: unknown; ; ) {
      current = partnership;
      const next = work.next(answer);
      current = null;
      if (next.done) return next.value;
      answer = yield next.value;
      yield* partnership.review();
    }
  } finally {
    current = null;
    partnership.mailbox.close();
    work.return(undefined as T);
  }
}

/** One visit. Returns how many halves it did. */
export function* sidekickPiece({ loan, mailbox: memory }: SidekickPiece): Work<{ halves: number }> {
  const mailbox = new Mailbox(memory, softPrototypeKernels(loan.memory));
  const leaving = performance.now() + VISIT;
  let halves = 0;
  mailbox.turn("invited", "present");
  try {
    while (mailbox.is("present") && performance.now() < leaving) {
      if (mailbox.take()) {
        whileLent(loan, () => mailbox.replay());
        halves++;
      }
      yield 0;
    }
  } finally {
    if (!mailbox.turn("present", "away")) mailbox.turn("unwanted", "away");
  }
  return { halves };
}

/** The owner's side. */
class Partnership {
  readonly mailbox: Mailbox<SoftPrototypeKernels>;
  private tally = { since: performance.now(), posted: 0, missed: 0, waited: 0 };
  private absence = FIRST_ABSENCE;
  private nextInvitation = performance.now() + FIRST_ABSENCE;

  constructor(private readonly piece: SidekickPiece) {
    this.mailbox = new Mailbox(piece.mailbox, softPrototypeKernels());
  }

  split(half: Half, cut: number, count: number): void {
    const { mailbox, tally } = this;
    half(mailbox.recorder, cut, count - cut);
    mailbox.post();
    tally.posted++;
    half(softPrototypeKernels(), 0, cut);
    if (mailbox.withdraw()) {
      tally.missed++;
      half(softPrototypeKernels(), cut, count - cut);
    } else tally.waited += mailbox.awaitDone();
  }

  /** Invites a sidekick, or sends away one that does not keep up, each time for longer. */
  *review(): Work<void> {
    const { mailbox, tally } = this;
    const now = performance.now();
    if (now - tally.since >= REVIEW) {
      const lags = tally.missed > MOST_LOST * tally.posted || tally.waited > MOST_LOST * (now - tally.since);
      if (tally.posted > 0)
        this.absence = Math.min(LONGEST_ABSENCE, lags ? 3 * this.absence : (this.absence + FIRST_ABSENCE) / 2);
      if (lags && mailbox.turn("present", "unwanted")) this.nextInvitation = now + this.absence;
      this.tally = { since: now, posted: 0, missed: 0, waited: 0 };
    }
    if (now < this.nextInvitation || !mailbox.turn("away", "invited")) return;
    this.nextInvitation = now + FIRST_ABSENCE;
    const declined = (): boolean => mailbox.turn("invited", "away");
    yield* ask(async (crew) => void crew.run(this.piece).then((visit) => visit ?? declined(), declined));
  }
}
