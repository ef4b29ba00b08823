// NumPy's .npy, after numpy.lib.format, and .npz, which is a zip of them.
import type { Work } from "../../base/work.ts";
import { readArrays } from "../read/arrays.ts";
import { isNpy } from "../read/detect.ts";
import type { Parsed, Reading } from "../read/reading.ts";
import { unusable, type Variable } from "../read/variable.ts";
import type { Entry } from "../read/zip.ts";
import { type Dtype, dtypeOf } from "./dtypes.ts";

export function openNpy(bytes: Uint8Array, reading: Reading): Work<Parsed> {
  reading.settings.format = "numpy";
  return readArrays([readArray("array", bytes, reading)], "row", reading);
}

export async function openNpz(entries: readonly Entry[], reading: Reading): Promise<Work<Parsed>> {
  reading.settings.format = "numpy";
  reading.checkBytes(
    entries.reduce((sum, { size }) => sum + size, 0),
    "unpacks to",
  );
  const arrays: Variable[] = [];
  for (const { name, open } of entries)
    arrays.push(readArray(name.replace(/^.*\/|\.npy$/gi, ""), await open(), reading));
  if (["indptr", "indices", "format"].every((part) => arrays.some(({ name }) => name === part))) {
    throw reading.error(
      "is a sparse matrix of SciPy's. Save it with .toarray(), or as LIBSVM with dump_svmlight_file.",
    );
  }
  return readArrays(arrays, "row", reading);
}

interface Header {
  /** One without a name, unless the array is one of records. */
  fields: { name?: string; descr: string }[];
  isFortran: boolean;
  shape: number[];
  data: DataView;
}

const TEXT = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
const FIELD = new RegExp(String.raw`\((${TEXT}),\s*'([^']*)'(\)?)`, "g");
const LONGEST_HEADER = 2 ** 20;

function readHeader(bytes: Uint8Array, reading: Reading): Header {
  if (!isNpy(bytes) || bytes.length < 12) throw reading.damaged();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [start, length] = bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (start + length > bytes.length || length > LONGEST_HEADER) throw reading.damaged();
  const text = new TextDecoder(bytes[6] < 3 ? "latin1" : "utf-8").decode(bytes.subarray(start, start + length));
  const plain = /['"]descr['"]:\s*['"]([^'"]*)/.exec(text)?.[1];
  // A field that is itself an array has more after its type, and is given none.
  const records = Array.from(text.matchAll(FIELD), ([, name, descr, end]) => ({
    name: name.slice(1, -1).replace(/\\(.)/g, "$1"),
    descr: end ? descr : "nested",
  }));
  const sizes = /['"]shape['"]:\s*\(([\d\s,L]*)\)/.exec(text)?.[1];
  const order = /['"]fortran_order['"]:\s*(True|False)/.exec(text)?.[1];
  if (sizes === undefined || !order || (plain === undefined && records.length === 0)) throw reading.damaged();
  return {
    fields: plain === undefined ? records : [{ descr: plain }],
    isFortran: order === "True",
    shape: (sizes.match(/\d+/g) ?? []).map(Number),
    data: new DataView(bytes.buffer, bytes.byteOffset + start + length, bytes.length - start - length),
  };
}

function readArray(name: string, bytes: Uint8Array, reading: Reading): Variable {
  const { fields, isFortran, shape, data } = readHeader(bytes, reading);
  const [rows = 1, ...sizes] = shape;
  const cols = sizes.reduce((product, size) => product * size, 1);
  const parts: (Dtype & { name?: string; offset: number })[] = [];
  let itemSize = 0;
  for (const field of fields) {
    const padding = field.name === "" ? /^\|V(\d+)$/.exec(field.descr)?.[1] : undefined;
    const dtype = padding ? null : dtypeOf(field.descr);
    if (typeof dtype === "string") return unusable(name, dtype);
    if (dtype) parts.push({ ...dtype, name: field.name, offset: itemSize });
    itemSize += dtype?.size ?? Number(padding);
  }
  if (rows * cols * itemSize === 0 || parts.length === 0) return unusable(name, "empty");
  reading.checkShape(rows, cols * parts.length);
  if (rows * cols * itemSize > data.byteLength) throw reading.damaged();
  if (fields[0].name !== undefined) {
    if (cols > 1) return unusable(name, "an array of records with several dimensions");
    const at = (row: number, j: number): number | string => parts[j].read(data, row * itemSize + parts[j].offset);
    return { name, rows, cols: parts.length, at, columnNames: parts.map((part) => part.name ?? "") };
  }
  const [{ read }] = parts;
  const columns = isFortran ? fortranPlaces(sizes) : null;
  return {
    name,
    rows,
    cols,
    at: (row, j) => read(data, itemSize * (columns ? columns[j] * rows + row : row * cols + j)),
    ...(shape.length > 2 && { shape }),
  };
}

/** For each item of a sample in C's order, its place in Fortran's, so that both give the same columns. */
function fortranPlaces(sizes: readonly number[]): number[] {
  let [places, stride] = [[0], 1];
  for (const size of sizes) {
    places = places.flatMap((place) => Array.from({ length: size }, (_, k) => place + k * stride));
    stride *= size;
  }
  return places;
}
