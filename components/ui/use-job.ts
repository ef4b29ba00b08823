import { useEffect, useRef, useState } from "react";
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
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);
  return {
    ...state,
    async start(work) {
      running.current?.abort();
      running.current = new AbortController();
      const { signal } = running.current;
      const show = (change: Partial<typeof state>): void => {
        if (!signal.aborted) setState({ ...IDLE, ...change });
      };
      show({ progress: 0 });
      try {
        show({ value: await work({ signal, onProgress: (progress) => show({ progress }) }) });
      } catch (error) {
        show({ error: messageOf(error) });
      }
    },
    reset() {
      running.current?.abort();
      setState(IDLE);
    },
  };
}
