// The page's only way to the library. It imports nothing from there but types and the base.

import { proxy, type Remote, wrap } from "comlink";
import { cancellable } from "../lib/base/cancellation.ts";
import { failedStepOf, reviveError } from "../lib/base/errors.ts";
import type { Api } from "./api/index.ts";
import type { Control } from "./control.ts";
import { watchWorker } from "./lifeline.ts";
import type { CallEvent, Session } from "./session.ts";
import { supplyThreads } from "./supply-threads.ts";

export type Question = keyof Api;
export type InputOf<Name extends Question> = Parameters<Api[Name]>[0];
export type AnswerOf<Name extends Question> = Awaited<ReturnType<Api[Name]>>;
type UpdateOf<Name extends Question> = Api[Name] extends (input: never, control: Control<infer Update>) => unknown
  ? Update
  : never;

interface Call extends Partial<Control<unknown>> {
  reject(error: unknown): void;
}

const calls = new Map<number, Call>();
let session: Remote<Session> | null = null;
let lastId = 0;

/** Calls a function of workers/api. It always settles: at once on a cancel, and with a message if the worker dies. */
export function ask<Name extends Question>(
  name: Name,
  input: InputOf<Name>,
  options: Partial<Control<UpdateOf<Name>>> = {},
): Promise<AnswerOf<Name>> {
  const id = ++lastId;
  const { signal } = options;
  const cancel = (): void => {
    calls.get(id)?.reject(signal?.reason);
    void session?.cancel(id);
  };
  const call = (): Promise<unknown> =>
    new Promise((resolve, reject) => {
      calls.set(id, { ...options, reject });
      session ??= startSession();
      session
        .call(id, name, input)
        .then(resolve, (error) => reject(failedStepOf(error) === null ? error : reviveError(error)));
    });
  return cancellable(signal, cancel, call).finally(() => calls.delete(id)) as Promise<AnswerOf<Name>>;
}

function startSession(): Remote<Session> {
  const worker = new Worker(new URL("./session.worker.ts", import.meta.url), { type: "module" });
  const started = wrap<Session>(worker);
  const endThreads = supplyThreads(worker);
  watchWorker(worker, (cause) => {
    if (session !== started) return;
    session = null;
    worker.terminate();
    endThreads();
    const error = new Error(`A worker stopped unexpectedly (${cause}). Run again, or try fewer rows.`);
    for (const call of calls.values()) call.reject(error);
  });
  void started.watch(proxy(deliver));
  return started;
}

function deliver(event: CallEvent): void {
  const call = calls.get(event.id);
  if ("progress" in event) call?.onProgress?.(event.progress);
  else call?.onUpdate?.(event.update);
}
