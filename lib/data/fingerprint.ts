import type { Dataset } from "./dataset.ts";

const known = new WeakMap<Dataset, string>();

/** 64 bits over the contents of typed arrays, to key caches by. It is no defence against a forger. */
export function hashArrays(arrays: readonly (Int32Array | Float64Array | undefined)[]): string {
  let first = 0x811c9dc5;
  let second = 0x1b873593;
  for (const array of arrays) {
    const words = array ? new Int32Array(array.buffer, array.byteOffset, array.byteLength / 4) : new Int32Array();
    for (let i = 0; i < words.length; i++) {
      first = Math.imul(first ^ words[i], 0x85ebca6b);
      first ^= first >>> 15;
      second = Math.imul(second + first, 0xc2b2ae35) ^ (second >>> 13);
    }
    second = (second + words.length) | 0;
  }
  return `${(first >>> 0).toString(36)}.${(second >>> 0).toString(36)}`;
}

export function fingerprint(data: Dataset): string {
  let print = known.get(data);
  if (print === undefined) {
    const { values, labels, targets, weights, sourceRows, features, classes, image } = data;
    const described = JSON.stringify([features, classes, targets?.names, weights?.kind, image]);
    const letters = Int32Array.from({ length: described.length }, (_, i) => described.charCodeAt(i));
    print = hashArrays([values, labels, targets?.values, weights?.values, sourceRows, letters]);
    known.set(data, print);
  }
  return print;
}
