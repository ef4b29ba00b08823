import { DataError } from "../base/errors.ts";
import { isShared, sharesMemory } from "../base/shared-memory.ts";
import { formatBytes } from "../base/wording.ts";
import { type Loan, openLoan, recall } from "./loan.ts";
import { missingForKernels } from "./support.ts";

// Safari lacks the symbol, and compiled `using` declarations fall back to this one.
(Symbol as { dispose?: symbol }).dispose ??= Symbol.for("Symbol.dispose");

const PAGE_BYTES = 65536;
const ALIGNMENT = 64;
const MOST_PAGES = 65535;
const MOST_BYTES = MOST_PAGES * PAGE_BYTES;

interface Block {
  start: number;
  end: number;
}

let memory: WebAssembly.Memory | undefined;

/** The one memory of this thread. It is made on first use, so that an engine that cannot make it can say why. */
export function kernelMemory(): WebAssembly.Memory {
  if (memory) return memory;
  const missing = missingForKernels();
  if (missing) throw new Error(missing);
  try {
    memory = sharedMemory() ?? new WebAssembly.Memory({ initial: 2 });
  } catch {
    throw new Error(
      "No memory could be reserved for WebAssembly. If address space is limited (ulimit -v), raise the limit, or " +
        "start Node with --disable-wasm-trap-handler.",
    );
  }
  views = viewsOf(memory.buffer);
  return memory;
}

/** Null where this thread does not share, or the device cannot set the addresses aside. */
function sharedMemory(): WebAssembly.Memory | null {
  try {
    return sharesMemory() ? new WebAssembly.Memory({ initial: 2, maximum: MOST_PAGES, shared: true }) : null;
  } catch {
    return null;
  }
}

/** The blocks in use, by address. The first page is left to the kernels' constants. */
const blocks: Block[] = [];

function allocate(bytes: number): Block {
  const size = Math.max(1, Math.ceil(bytes / ALIGNMENT)) * ALIGNMENT;
  let start = PAGE_BYTES;
  let place = 0;
  while (place < blocks.length && blocks[place].start - start < size) start = blocks[place++].end;
  const block = { start, end: start + size };
  if (!memory) kernelMemory();
  const missing = block.end - views.bytes.length;
  if (missing > 0) grow(missing, block.end);
  blocks.splice(place, 0, block);
  return block;
}

function grow(missing: number, total: number): void {
  // Growing is slow in itself, so small steps are rounded up.
  const step = Math.max(missing, Math.min(total / 2, MOST_BYTES - total, 2 ** 26));
  try {
    kernelMemory().grow(Math.ceil(step / PAGE_BYTES));
  } catch {
    throw new DataError(
      `This needs ${formatBytes(total)} of working memory, more than can be had (${formatBytes(MOST_BYTES)} at most). ` +
        "Use fewer rows or columns: put stratified-sampling or variance first.",
    );
  }
  views = viewsOf(kernelMemory().buffer);
}

export interface HeapViews {
  bytes: Uint8Array;
  i32: Int32Array;
  f32: Float32Array;
  f64: Float64Array;
}

function viewsOf(buffer: ArrayBuffer): HeapViews {
  return {
    bytes: new Uint8Array(buffer),
    i32: new Int32Array(buffer),
    f32: new Float32Array(buffer),
    f64: new Float64Array(buffer),
  };
}

let views = viewsOf(new ArrayBuffer(0));

/** Views of the whole memory. Any allocation or `yield` may detach them, so ask again after either. */
export function heap(): HeapViews {
  return views;
}

export function heapBytesInUse(): number {
  return blocks.reduce((bytes, block) => bytes + block.end - block.start, 0);
}

/** Allocations that are released together: `using arena = new Arena()`. */
export class Arena implements Disposable {
  private readonly owned: Block[] = [];
  private loan: Loan | null = null;

  /** A pointer to `bytes` of uninitialised memory, aligned to 64. */
  reserve(bytes: number): number {
    const block = allocate(bytes);
    this.owned.push(block);
    return block.start;
  }

  zeroed(bytes: number): number {
    const pointer = this.reserve(bytes);
    // Shared memory is filled an element at a time, and a block ends on a multiple of 64.
    heap().f64.fill(0, pointer / 8, Math.ceil((pointer + bytes) / 8));
    return pointer;
  }

  /** A pointer to a copy of `array`, which must not itself be a view of the heap. */
  copy(array: ArrayBufferView): number {
    const pointer = this.reserve(array.byteLength);
    heap().bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), pointer);
    return pointer;
  }

  /** Takes over what another arena holds. */
  adopt(other: Arena): void {
    this.owned.push(...other.owned.splice(0));
  }

  /** Lets other threads work on what this arena holds, until it is released. Null if the memory is not shared. */
  lend(): Loan | null {
    if (isShared(kernelMemory().buffer)) this.loan ??= openLoan(kernelMemory());
    return this.loan;
  }

  [Symbol.dispose](): void {
    // What another thread may still write to is never handed out again.
    if (this.loan && !recall(this.loan)) return;
    for (const block of this.owned.splice(0)) blocks.splice(blocks.lastIndexOf(block), 1);
  }
}

/** A view of `length` float64 values at `pointer`. It lasts as long as the views of `heap()`. */
export function float64At(pointer: number, length: number): Float64Array {
  return views.f64.subarray(pointer / 8, pointer / 8 + length);
}

export function int32At(pointer: number, length: number): Int32Array {
  return views.i32.subarray(pointer / 4, pointer / 4 + length);
}

export function float32At(pointer: number, length: number): Float32Array {
  return views.f32.subarray(pointer / 4, pointer / 4 + length);
}
