import { useEffect, useEffectEvent, useState } from "react";
import { Latest } from "../../lib/base/cancellation.ts";
import { messageOf } from "../../lib/base/errors.ts";
import { type AnswerOf, ask, type InputOf, type Question } from "../../workers/client.ts";

export interface Answer<Value> {
  /** While `pending`, the answer to the input before. */
  value: Value | null;
  error: string | null;
  pending: boolean;
  progress: number;
  /** Asks the same again. */
  retry(): void;
}

/** Asks the worker whenever `input` changes in value, and cancels the question before. Null asks nothing. */
export function useAnswer<Name extends Question>(name: Name, input: InputOf<Name> | null): Answer<AnswerOf<Name>> {
  const [attempt, setAttempt] = useState(0);
  const retry = (): void => setAttempt(attempt + 1);
  const key = input === null ? null : JSON.stringify([name, input, attempt]);
  const [settled, setSettled] = useState<{ key: string; value: AnswerOf<Name> | null; error: string | null }>();
  const [progress, setProgress] = useState(0);
  const send = useEffectEvent((signal: AbortSignal) =>
    ask(name, input as InputOf<Name>, { signal, onProgress: setProgress }),
  );

  useEffect(() => {
    if (key === null) return setSettled(undefined);
    const latest = new Latest();
    const { signal, whileWanted } = latest.start();
    setProgress(0);
    send(signal).then(
      whileWanted((value) => setSettled({ key, value, error: null })),
      whileWanted((error) => setSettled({ key, value: null, error: messageOf(error) })),
    );
    return () => latest.cancel();
  }, [key]);

  if (key === null || !settled) return { value: null, error: null, pending: key !== null, progress, retry };
  const pending = settled.key !== key;
  return { value: settled.value, error: pending ? null : settled.error, pending, progress, retry };
}
