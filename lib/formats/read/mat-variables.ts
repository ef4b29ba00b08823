// The arrays of a MATLAB level 5 file, after MathWorks' "MAT-File Format".

import { inflate } from "./inflate.ts";
import type { Reading } from "./reading.ts";
import { unusable, type Variable } from "./variable.ts";

interface Element {
  type: number;
  bytes: Uint8Array;
}

interface Numbers {
  length: number;
  at(index: number): number;
}

const [MATRIX, COMPRESSED, UTF8] = [14, 15, 16];
const [CELL, STRUCT, CHAR, SPARSE, LAST_NUMERIC] = [1, 2, 4, 5, 15];
const OPAQUE = 17;
const COMPLEX = 0x800;

type Getter = (view: DataView, at: number, isLittle: boolean) => number;

/** Size and getter by element type. Whatever an array's class, its values may be stored in any type that holds them. */
const STORAGE = new Map<number, readonly [number, Getter]>([
  [1, [1, (view, at) => view.getInt8(at)]],
  [2, [1, (view, at) => view.getUint8(at)]],
  [3, [2, (view, at, isLittle) => view.getInt16(at, isLittle)]],
  [4, [2, (view, at, isLittle) => view.getUint16(at, isLittle)]],
  [5, [4, (view, at, isLittle) => view.getInt32(at, isLittle)]],
  [6, [4, (view, at, isLittle) => view.getUint32(at, isLittle)]],
  [7, [4, (view, at, isLittle) => view.getFloat32(at, isLittle)]],
  [9, [8, (view, at, isLittle) => view.getFloat64(at, isLittle)]],
  [12, [8, (view, at, isLittle) => Number(view.getBigInt64(at, isLittle))]],
  [13, [8, (view, at, isLittle) => Number(view.getBigUint64(at, isLittle))]],
  [17, [2, (view, at, isLittle) => view.getUint16(at, isLittle)]],
]);

/** The real matrices and lists of words, also those that are fields of a struct. */
export async function readVariables(bytes: Uint8Array, reading: Reading): Promise<Variable[]> {
  const order = String.fromCharCode(bytes[126], bytes[127]);
  if (order !== "IM" && order !== "MI") throw reading.damaged();
  const parser = new MatParser(order === "IM", reading);
  const variables: Variable[] = [];
  let room = reading.limits.bytes;
  for (const element of parser.elements(bytes.subarray(128))) {
    const unpacked = element.type === COMPRESSED ? await inflate([element.bytes], "deflate", reading, 0, room) : null;
    room -= unpacked?.length ?? 0;
    for (const array of unpacked ? parser.elements(unpacked) : [element]) variables.push(...parser.variables(array, 0));
  }
  return variables;
}

class MatParser {
  constructor(
    private readonly isLittle: boolean,
    private readonly reading: Reading,
  ) {}

  elements(bytes: Uint8Array): Element[] {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const elements: Element[] = [];
    for (let at = 0; at < bytes.length; ) {
      if (at + 8 > bytes.length) throw this.reading.damaged();
      const tag = view.getUint32(at, this.isLittle);
      // Up to four bytes are packed into the tag itself, with their number in its upper half.
      const isSmall = tag >>> 16 !== 0;
      const [type, size] = isSmall ? [tag & 0xffff, tag >>> 16] : [tag, view.getUint32(at + 4, this.isLittle)];
      const start = at + (isSmall ? 4 : 8);
      if (type === 0 || start + size > bytes.length || (isSmall && size > 4)) throw this.reading.damaged();
      elements.push({ type, bytes: bytes.subarray(start, start + size) });
      at = isSmall ? at + 8 : start + (type === COMPRESSED ? size : Math.ceil(size / 8) * 8);
    }
    return elements;
  }

  variables({ type, bytes }: Element, depth: number, fieldName?: string): Variable[] {
    if (type !== MATRIX || bytes.length === 0 || depth > 2) return [];
    const [flagPart, shapePart, namePart, ...parts] = this.elements(bytes);
    const flags = this.numbers(flagPart, 1).at(0);
    const kind = flags & 0xff;
    if (kind > LAST_NUMERIC) {
      // An object has no shape before its name.
      const name = fieldName ?? new TextDecoder().decode((kind === OPAQUE ? shapePart : namePart)?.bytes);
      return name ? [unusable(name, "a MATLAB object, such as a table or a categorical array")] : [];
    }
    const shape = this.numbers(shapePart, 2);
    const sizes = Array.from({ length: Math.min(shape.length, 32) }, (_, k) => shape.at(k));
    const [rows, cols] = [sizes[0], sizes.slice(1).reduce((product, size) => product * size)];
    if (!namePart || sizes.some((size) => size < 0)) throw this.reading.damaged();
    const name = fieldName ?? new TextDecoder().decode(namePart.bytes);
    if (rows * cols === 0) return [unusable(name, "empty")];
    if (flags & COMPLEX) return [unusable(name, "an array of complex numbers")];
    if (kind === STRUCT) return rows * cols === 1 ? this.fields(parts, depth) : [unusable(name, "an array of structs")];
    if (kind === CELL) return this.cellWords(name, rows, cols, parts, depth);
    if (kind === CHAR) return [this.charWords(name, rows, cols, parts[0])];
    if (kind === SPARSE) return [{ name, rows, cols, at: this.sparse(rows, cols, parts) }];
    if (kind < SPARSE) return [unusable(name, "a MATLAB object")];
    const values = this.numbers(parts[0], rows * cols);
    return [
      { name, rows, cols, at: (row, col) => values.at(col * rows + row), ...(sizes.length > 2 && { shape: sizes }) },
    ];
  }

  private numbers(element: Element | undefined, fewest: number): Numbers {
    const storage = element && STORAGE.get(element.type);
    if (!element || !storage || element.bytes.length < fewest * storage[0]) throw this.reading.damaged();
    const [size, get] = storage;
    const view = new DataView(element.bytes.buffer, element.bytes.byteOffset, element.bytes.length);
    return { length: Math.floor(view.byteLength / size), at: (index) => get(view, index * size, this.isLittle) };
  }

  private fields([lengthPart, namesPart, ...values]: Element[], depth: number): Variable[] {
    const length = this.numbers(lengthPart, 1).at(0);
    return values.flatMap((value, k) => {
      const name = new TextDecoder().decode(namesPart.bytes.subarray(k * length, (k + 1) * length)).split("\0")[0];
      return this.variables(value, depth + 1, name);
    });
  }

  private cellWords(name: string, rows: number, cols: number, parts: readonly Element[], depth: number): Variable[] {
    const cells = parts.map((part) => this.variables(part, depth + 1)[0]);
    if (cells.some((cell) => cell && cell.rows * cell.cols > 1)) return [unusable(name, "a cell array of matrices")];
    if (cells.length !== rows * cols) throw this.reading.damaged();
    return [{ name, rows, cols, at: (row, col) => cells[col * rows + row]?.at(0, 0) ?? "" }];
  }

  private charWords(name: string, rows: number, cols: number, part: Element | undefined): Variable {
    const text = part?.type === UTF8 ? new TextDecoder().decode(part.bytes) : null;
    if (text !== null && text.length < rows * cols) throw this.reading.damaged();
    const codes = text === null ? this.numbers(part, rows * cols) : { at: (index: number) => text.charCodeAt(index) };
    const word = (row: number): string =>
      Array.from({ length: cols }, (_, k) => String.fromCharCode(codes.at(k * rows + row))).join("");
    return { name, rows, cols: 1, at: (row) => word(row).trim() };
  }

  /** Stored by column: the row of each value, where each column starts, and the values. */
  private sparse(rows: number, cols: number, [rowPart, startPart, valuePart]: Element[]): Variable["at"] {
    const starts = this.numbers(startPart, cols + 1);
    const count = starts.at(cols);
    const rowOf = this.numbers(rowPart, count);
    // MATLAB calls the values of a logical matrix doubles, but writes one byte for each.
    const isLogical = valuePart && valuePart.bytes.length < 8 * count && valuePart.type === 9;
    const values = this.numbers(isLogical ? { ...valuePart, type: 2 } : valuePart, count);
    for (let col = 0; col < cols; col++) {
      const [from, to] = [starts.at(col), starts.at(col + 1)];
      let isSound = Number.isInteger(from) && from >= 0 && from <= to && to <= count;
      for (let k = from; isSound && k < to; k++)
        isSound = rowOf.at(k) < rows && rowOf.at(k) > (k > from ? rowOf.at(k - 1) : -1);
      if (!isSound) throw this.reading.damaged();
    }
    return (row, col) => {
      for (let low = starts.at(col), high = starts.at(col + 1); low < high; ) {
        const middle = (low + high) >>> 1;
        const found = rowOf.at(middle);
        if (found === row) return values.at(middle);
        if (found < row) low = middle + 1;
        else high = middle;
      }
      return 0;
    };
  }
}
