import { deserialize, serialize } from "node:v8";
import type { Redis } from "ioredis";
import type { Task } from "../../lib/tasks/task.ts";
import type { TaskReply } from "../../lib/tasks/task-host.ts";
import { QUEUE } from "./connection.ts";
import { LIFE_MILLISECONDS, SILENCE_MILLISECONDS } from "./lifetime.ts";

/** Redis takes no value over 512 MB, and serves no one else while it takes a large one. */
const PIECE_BYTES = 16e6;

/** Writes only while a guard field exists, so that a late worker cannot bring a finished run's data back. */
const WRITE_IF = `
  if redis.call("HEXISTS", KEYS[1], ARGV[1]) == 0 then return 0 end
  redis.call("HSET", KEYS[1], ARGV[2], ARGV[3])
  return 1`;

/** A task with the name of its data in place of the data, which many tasks share. */
export type StoredTask = Omit<Task, "data"> & { data: string };

/** Beside a task's own outcome: that it was dropped as its client seemed dead, or why the run cannot go on. */
export type StoredReply = TaskReply | { dropped: true } | { fatal: string };

/** Everything that one run keeps in Redis: a single hash, which goes with one command or expires by itself. */
export class RunStore {
  private readonly key: string;

  constructor(
    private readonly redis: Redis,
    run: string,
  ) {
    this.key = `${QUEUE.prefix}:run:${run}`;
  }

  async create(): Promise<void> {
    const replies = await this.redis.multi().hset(this.key, "open", 1).pexpire(this.key, LIFE_MILLISECONDS).exec();
    for (const [error] of replies ?? []) if (error) throw error;
  }

  /** False if the run is gone. */
  async keepAlive(): Promise<boolean> {
    return (await this.redis.pexpire(this.key, LIFE_MILLISECONDS)) === 1;
  }

  /** Whether its client has fallen silent. The time that is left tells, on the server's own clock. */
  async isAbandoned(): Promise<boolean> {
    return (await this.redis.pttl(this.key)) < LIFE_MILLISECONDS - SILENCE_MILLISECONDS;
  }

  async destroy(): Promise<void> {
    await this.redis.unlink(this.key);
  }

  /** The field `name` holds the number of pieces, and is written last. */
  async write(name: string, value: unknown, guard = "open"): Promise<void> {
    const bytes = serialize(value);
    const pieces = Math.ceil(bytes.length / PIECE_BYTES);
    for (let piece = 0; piece < pieces; piece++) {
      const part = bytes.subarray(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES);
      if (!(await this.writeField(`${name}/${piece}`, part, guard))) return;
    }
    await this.writeField(name, pieces, guard);
  }

  /** Undefined if there is no such value, or no longer. */
  async read<T>(name: string): Promise<T | undefined> {
    const pieces = await Promise.all(
      (await this.piecesOf(name)).map((field) => this.redis.hgetBuffer(this.key, field)),
    );
    const whole = pieces.length > 0 && pieces.every((piece) => piece !== null);
    return whole ? deserialize(Buffer.concat(pieces)) : undefined;
  }

  async remove(name: string): Promise<void> {
    await this.redis.hdel(this.key, name, ...(await this.piecesOf(name)));
  }

  /** False if the guard is gone and nothing was written. */
  async writeField(field: string, value: Buffer | number, guard: string): Promise<boolean> {
    return (await this.redis.eval(WRITE_IF, 1, this.key, guard, field, value)) === 1;
  }

  readFields(fields: string[]): Promise<(string | null)[]> {
    return this.redis.hmget(this.key, ...fields);
  }

  private async piecesOf(name: string): Promise<string[]> {
    return Array.from({ length: Number(await this.redis.hget(this.key, name)) }, (_, piece) => `${name}/${piece}`);
  }
}

/** The names under which one task's parts are stored. */
export function fieldsOf(task: number): { task: string; progress: string; reply: string } {
  return { task: `task:${task}`, progress: `progress:${task}`, reply: `reply:${task}` };
}
