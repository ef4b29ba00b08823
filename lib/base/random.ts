import { sequence } from "./indices.ts";
import { log } from "./portable-math.ts";

/** A seeded generator (sfc32) that gives the same numbers in every engine. */
export class Random {
  private readonly state = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 1);

  /** Each `stream` under one `seed` is a sequence of its own. */
  constructor(seed: number, stream = "") {
    for (const letter of `${seed}/${stream}`) {
      this.state[1] ^= letter.charCodeAt(0);
      for (let round = 0; round < 12; round++) this.nextBits();
    }
  }

  private nextBits(): number {
    const state = this.state;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result >>> 0;
  }

  /** Uniform in [0, 1). */
  uniform(): number {
    return ((this.nextBits() >>> 5) * 67108864 + (this.nextBits() >>> 6)) / 9007199254740992;
  }

  /** A whole number from 0 to `limit` - 1. */
  below(limit: number): number {
    return Math.floor(this.uniform() * limit);
  }

  /** Standard normal, by the polar method. */
  normal(): number {
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const radius = u * u + v * v;
      if (radius > 0 && radius < 1) return u * Math.sqrt((-2 * log(radius)) / radius);
    }
  }

  /** Shuffles in place. Only the first `count` places are drawn. */
  shuffle(items: Int32Array, count = items.length): Int32Array {
    for (let i = 0; i < count; i++) {
      const other = i + this.below(items.length - i);
      const item = items[other];
      items[other] = items[i];
      items[i] = item;
    }
    return items;
  }

  permutation(size: number): Int32Array {
    return this.shuffle(sequence(size));
  }

  /** `count` distinct members of `items`, in random order. */
  sample(items: Int32Array, count: number): Int32Array {
    return this.shuffle(items.slice(), Math.min(count, items.length)).slice(0, count);
  }
}
