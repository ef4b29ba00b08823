import type { Notice } from "../base/notice.ts";
import { Random } from "../base/random.ts";
import type { Context } from "../methods/method.ts";

export interface ContextOptions {
  seed: number;
  /** Tells apart the random numbers of the steps of one run. */
  stream: string;
  notices: Notice[];
  spared?: Uint8Array | null;
  onFrame?: Context["frame"];
}

export function createContext({ seed, stream, notices, spared = null, onFrame }: ContextOptions): Context {
  return {
    random: new Random(seed, stream),
    seed,
    spared,
    notice: (notice) => {
      if (!notices.some(({ text }) => text === notice.text)) notices.push(notice);
    },
    frame: (build) => onFrame?.(build),
  };
}
