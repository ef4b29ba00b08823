import { type ErrorRecord, recordError } from "../base/errors.ts";
import { isShared } from "../base/shared-memory.ts";
import { type Crew, drive, type Work } from "../base/work.ts";
import { type SidekickPiece, sidekickPiece } from "../kernels/sidekick.ts";
import { type ForestPiece, forestPiece } from "../learners/forest.ts";
import { type SearchPiece, searchPiece } from "../neighbors/shared-search.ts";
import { StageCache } from "../pipeline/stage-cache.ts";
import { perform } from "./perform.ts";
import type { FitTask, ResultOf, Task } from "./task.ts";
import { giveAway, giveCopy } from "./transfers.ts";

export type TaskReply<Result = ResultOf<Task>> = { result: Result } | { error: ErrorRecord };

/** A share of the work of another worker. */
export type Piece = SearchPiece | ForestPiece | SidekickPiece;

/** The pool, as a worker sees it. */
export interface PoolLink extends Crew {
  progress(fraction: number): void;
}

const MOST_COPIED_BYTES = 2 ** 27;

/** The worker's side of a pool, to be exposed with comlink. It runs one task at a time. */
export class TaskHost {
  private readonly cache = new StageCache();
  private running = new AbortController();
  private pool: PoolLink | undefined;

  /** One link for all tasks, since each callback passed through comlink costs a message channel. */
  connect(pool: PoolLink): void {
    this.pool = pool;
  }

  async run(task: Task): Promise<TaskReply<unknown>> {
    const reply = await this.reply(perform(task, this.cache));
    // The cache keeps parts of the result, but a second copy of a huge stage is not worth its memory.
    const stages = "result" in reply && task.kind === "fit" ? (reply.result as ResultOf<FitTask>).stages : [];
    const spent = stages.map(({ output }) => output.values.buffer).filter(isHugeAndOwn);
    this.cache.forget(spent);
    return giveCopy(reply, spent);
  }

  /** Does a piece of another worker's task. */
  help(piece: Piece): Promise<TaskReply<unknown>> {
    return this.reply(workOn(piece)).then(giveAway);
  }

  cancel(): void {
    this.running.abort();
  }

  private async reply(work: Work<unknown>): Promise<TaskReply<unknown>> {
    this.running = new AbortController();
    const { pool } = this;
    const onProgress = (fraction: number): void => {
      if (fraction > 0 && fraction < 1) pool?.progress(fraction);
    };
    const crew: Crew | undefined = pool && { draw: () => pool.draw(), run: (piece) => pool.run(giveCopy(piece)) };
    try {
      return { result: await drive(work, { signal: this.running.signal, onProgress }, crew) };
    } catch (error) {
      return { error: recordError(error) };
    }
  }
}

function workOn(piece: Piece): Work<unknown> {
  if (piece.kind === "search") return searchPiece(piece);
  return piece.kind === "forest" ? forestPiece(piece) : sidekickPiece(piece);
}

function isHugeAndOwn(buffer: ArrayBufferLike): boolean {
  return buffer.byteLength > MOST_COPIED_BYTES && !isShared(buffer);
}
