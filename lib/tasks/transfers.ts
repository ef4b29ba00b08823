// A message copies an array twice, once on each side. Handing over its buffer copies nothing, nor does sharing it.
import { transfer } from "comlink";
import { isShared, isWorthSharing, sharableNumbers } from "../base/shared-memory.ts";

const LEAST_BYTES = 2 ** 18;

type Numbers = Float64Array | Int32Array;

/** Marks plain data so that sending it hands over its large arrays, which this thread must not use again. */
export function giveAway<T>(value: T): T {
  return prepare(value, (array) => array);
}

/** As `giveAway`, with copies of the large arrays, apart from those in a `spent` buffer. */
export function giveCopy<T>(value: T, spent: readonly ArrayBufferLike[] = []): T {
  return prepare(value, (array) => (spent.includes(array.buffer) ? array : array.slice()));
}

const sharedCopies = new WeakMap<Float64Array, Float64Array>();

/** For cells that many tasks will read: one copy for all workers, where memory can be shared. */
export function sharedCopy(values: Float64Array): Float64Array {
  if (isShared(values.buffer) || !isWorthSharing(values.byteLength)) return values;
  let copy = sharedCopies.get(values);
  if (!copy) {
    copy = sharableNumbers(values.length);
    copy.set(values);
    sharedCopies.set(values, copy);
  }
  return copy;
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
      if (part.buffer.byteLength < LEAST_BYTES || isShared(part.buffer)) return part;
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
