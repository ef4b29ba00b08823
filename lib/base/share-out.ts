// Spreading numbered parts of one piece of work over the threads of a pool. Each thread draws the next part when it is
// ready for it, so a thread that starts late or runs slowly just does fewer.
import { ask, type Crew, type Work, within } from "./work.ts";

/** What a helper needs in order to draw parts. */
export interface Tickets {
  count: number;
  /** The ticket that stands for part 0. */
  first: number;
}

export interface Helped {
  /** The parts that the helper did. */
  parts: number[];
}

export interface Sharing {
  count: number;
  helpersWorthHaving(shareLeft: number): number;
  /** What the next helper is sent: plain data, for a `kind` that the task host knows. */
  piece(tickets: Tickets): { kind: string };
  doPart(part: number): Work<void>;
}

/** Does every part, here or on whatever threads are or fall idle. Undefined, with nothing done, where that cannot pay. */
export function* shareOut<Result extends Helped>(sharing: Sharing): Work<Result[] | undefined> {
  const { count, helpersWorthHaving, doPart } = sharing;
  if (helpersWorthHaving(1) < 1) return undefined;
  const start = yield* ask(async (crew) => ({ crew, ...(await crew.draw()) }));
  if (!start) return undefined;

  const tickets = { count, first: start.ticket + 1 };
  const helpers: Promise<Result | null>[] = [];
  let failed = false;
  const recruit = (idleThreads: number, shareLeft: number): void => {
    const wanted = failed ? 0 : Math.min(idleThreads, helpersWorthHaving(shareLeft) - helpers.length);
    for (let i = 0; i < wanted; i++) {
      const helping = start.crew.run(sharing.piece(tickets)) as Promise<Result | null>;
      helpers.push(
        helping.catch(() => {
          failed = true;
          return null;
        }),
      );
    }
  };
  const own = yield* takeParts(tickets, doPart, recruit);
  const helped = ((yield* ask(() => Promise.all(helpers))) ?? []).filter((result) => result !== null);

  // What a helper failed to do, for want of memory or by dying, is done here.
  const done = new Set([...own, ...helped.flatMap(({ parts }) => parts)]);
  for (let part = 0; part < count; part++) if (!done.has(part)) yield* within(1, 1, doPart(part));
  return helped;
}

/** Draws parts and does them until none is left. Returns those that it drew. */
export function* takeParts(
  { count, first }: Tickets,
  doPart: Sharing["doPart"],
  onDraw?: (idleThreads: number, shareLeft: number) => void,
): Work<number[]> {
  const parts: number[] = [];
  let coming: ReturnType<Crew["draw"]> | undefined;
  for (;;) {
    const part = yield* ask(async (crew) => {
      const { ticket, idleThreads } = await (coming ?? crew.draw());
      const drawn = ticket - first;
      if (drawn >= count) return undefined;
      onDraw?.(idleThreads, 1 - drawn / count);
      // The next ticket travels while this part is done.
      coming = crew.draw();
      return drawn;
    });
    if (part === undefined) return parts;
    yield* doPart(part);
    parts.push(part);
  }
}
