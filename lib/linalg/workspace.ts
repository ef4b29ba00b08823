import { type Matrix, zeros } from "../data/matrix.ts";
import { Arena, float64At } from "../kernels/heap.ts";
import { Block } from "./block.ts";

const OPERATIONS_PER_PAUSE = 2e7;

/** The kernel memory of one operation, and its count of arithmetic done, from which its pauses and progress follow. */
export class Workspace extends Arena {
  private done = 0;
  private nextPause = 0;
  private scratchPointer = 0;
  private scratchBytes = 0;

  constructor(private readonly expectedOperations: number) {
    super();
  }

  /** Counts the operations, and says whether it is time to yield `progress`. */
  spend(operations: number): boolean {
    this.done += operations;
    if (this.done < this.nextPause) return false;
    this.nextPause = this.done + OPERATIONS_PER_PAUSE;
    return true;
  }

  get progress(): number {
    return Math.min(1, this.done / (this.expectedOperations + 1));
  }

  /** Memory that the next call may hand out again. */
  scratch(bytes: number): number {
    if (bytes > this.scratchBytes) {
      this.scratchPointer = this.reserve(bytes);
      this.scratchBytes = bytes;
    }
    return this.scratchPointer;
  }

  load({ rows, cols, values }: Matrix): Block {
    return new Block(this.copy(values), rows, cols);
  }

  zeros(rows: number, cols: number): Block {
    return new Block(this.zeroed(8 * rows * cols), rows, cols);
  }
}

/** Copies a block that is not transposed out of kernel memory. */
export function unload(block: Block): Matrix {
  const { pointer, rows, cols, rowStride } = block;
  if (rowStride === 8 * cols) return { rows, cols, values: float64At(pointer, rows * cols).slice() };
  const matrix = zeros(rows, cols);
  for (let row = 0; row < rows; row++) matrix.values.set(float64At(block.at(row), cols), row * cols);
  return matrix;
}
