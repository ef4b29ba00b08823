// Memory that several threads see at once. A program opts in, since some of a library user's APIs refuse it.

/** Smaller arrays are cheap to copy. Few should be shared, since their size does not hurry the garbage collector. */
const LEAST_SHARED_BYTES = 2 ** 24;

let sharing = false;

/** From now on this thread shares what it can: always in Node, and in a browser on a page that is isolated. */
export function shareMemory(): void {
  sharing = typeof SharedArrayBuffer === "function" && globalThis.crossOriginIsolated !== false;
}

export function sharesMemory(): boolean {
  return sharing;
}

export function isShared(buffer: ArrayBufferLike): boolean {
  return typeof SharedArrayBuffer === "function" && buffer instanceof SharedArrayBuffer;
}

export function isWorthSharing(bytes: number): boolean {
  return sharing && bytes >= LEAST_SHARED_BYTES;
}

/** Zeros for the cells of a source table, which every worker will read. */
export function sharableNumbers(length: number): Float64Array {
  return isWorthSharing(8 * length) ? new Float64Array(new SharedArrayBuffer(8 * length)) : new Float64Array(length);
}
