import { useEffect, useState } from "react";
import { Latest } from "../../lib/base/cancellation.ts";
import { messageOf } from "../../lib/base/errors.ts";
import type { Control } from "../../workers/control.ts";

export interface Job<Value> {
  value: Value | null;
  error: string | null;
  /** Null unless it is running. */
  progress: number | null;
  start(work: (control: Omit<Control, "onUpdate">) => Promise<Value>): Promise<void>;
  /** Stops it, and forgets the last outcome. */
  reset(): void;
}

const IDLE = { value: null, error: null, progress: null };

/** Work that the user starts. It is cancelled by the next start, and when the component goes. */
export function useJob<Value>(): Job<Value> {
  const [state, setState] = useState<Omit<Job<Value>, "start" | "reset">>(IDLE);
  const [latest] = useState(() => new Latest());
  useEffect(() => () => latest.cancel(), [latest]);
  return {
    ...state,
    async start(work) {
      const { signal, whileWanted } = latest.start();
      const show = whileWanted((change: Partial<typeof state>) => setState({ ...IDLE, ...change }));
      show({ progress: 0 });
      try {
        show({ value: await work({ signal, onProgress: (progress) => show({ progress }) }) });
      } catch (error) {
        show({ error: messageOf(error) });
      }
    },
    reset() {
      latest.cancel();
      setState(IDLE);
    },
  };
}
