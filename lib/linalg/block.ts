/** A view of a matrix in kernel memory. Strides are in bytes, so transposing or reversing it moves nothing. */
export class Block {
  constructor(
    readonly pointer: number,
    readonly rows: number,
    readonly cols: number,
    readonly rowStride = 8 * cols,
    readonly colStride = 8,
  ) {}

  at(row: number, col = 0): number {
    return this.pointer + row * this.rowStride + col * this.colStride;
  }

  rowRange(start: number, end = this.rows): Block {
    return new Block(this.at(start), Math.min(end, this.rows) - start, this.cols, this.rowStride, this.colStride);
  }

  colRange(start: number, end = this.cols): Block {
    return new Block(this.at(0, start), this.rows, Math.min(end, this.cols) - start, this.rowStride, this.colStride);
  }

  /** The square part on the diagonal. */
  square(start: number, end = this.rows): Block {
    return this.rowRange(start, end).colRange(start, end);
  }

  get transposed(): Block {
    return new Block(this.pointer, this.cols, this.rows, this.colStride, this.rowStride);
  }

  get upsideDown(): Block {
    return new Block(this.at(this.rows - 1), this.rows, this.cols, -this.rowStride, this.colStride);
  }
}
