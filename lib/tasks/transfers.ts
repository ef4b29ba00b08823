// A message copies an array twice, once on each side. Handing over its buffer copies nothing.
import { transfer } from "comlink";

const LEAST_BYTES = 2 ** 18;

type Numbers = Float64Array | Int32Array;

/** Marks plain data so that sending it hands over its large arrays, which this thread must not use again. */
export function giveAway<T>(value: T): T {
  return prepare(value, (array) => array);
}

/** As `giveAway`, with copies of the large arrays. */
export function giveCopy<T>(value: T): T {
  return prepare(value, (array) => array.slice());
}

function prepare<T>(value: T, take: (array: Numbers) => Numbers): T {
  // An array that occurs twice must still be one array on arrival.
  const taken = new Map<Numbers, Numbers>();
  const visit = (part: unknown): unknown => {
    if (part instanceof Float64Array || part instanceof Int32Array) {
      if (part.buffer.byteLength < LEAST_BYTES) return part;
      if (!taken.has(part)) taken.set(part, take(part));
      return taken.get(part);
    }
    if (Array.isArray(part)) return part.map(visit);
    if (part === null || typeof part !== "object" || Object.getPrototypeOf(part) !== Object.prototype) return part;
    return Object.fromEntries(Object.entries(part).map(([key, inner]) => [key, visit(inner)]));
  };
  const prepared = visit(value) as T;
  const buffers = new Set([...taken.values()].map(({ buffer }) => buffer as ArrayBuffer));
  return buffers.size > 0 ? transfer(prepared, [...buffers]) : value;
}
