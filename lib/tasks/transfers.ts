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
  const buffers = new Set<ArrayBuffer>();
  // What occurs twice is visited once, and is still one thing on arrival.
  const visited = new Map<object, unknown>();
  const visit = (part: unknown): unknown => {
    if (part === null || typeof part !== "object") return part;
    if (!visited.has(part)) visited.set(part, rebuild(part));
    return visited.get(part);
  };
  const rebuild = (part: object): unknown => {
    if (part instanceof Float64Array || part instanceof Int32Array) {
      if (part.buffer.byteLength < LEAST_BYTES) return part;
      const taken = take(part);
      buffers.add(taken.buffer as ArrayBuffer);
      return taken;
    }
    if (Array.isArray(part)) return part.map(visit);
    if (Object.getPrototypeOf(part) !== Object.prototype) return part;
    return Object.fromEntries(Object.entries(part).map(([key, inner]) => [key, visit(inner)]));
  };
  const prepared = visit(value) as T;
  return buffers.size > 0 ? transfer(prepared, [...buffers]) : value;
}
