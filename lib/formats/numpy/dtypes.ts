// NumPy's types, as `descr` spells them: byte order, kind and size, such as "<f8".

export interface Dtype {
  size: number;
  read(view: DataView, at: number): number | string;
}

type Getter = (view: DataView, at: number, isLittle: boolean) => number | string;

/** Text, where a double would lose digits. */
function whole(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const sign = bits >> 15 ? -1 : 1;
  if (exponent === 31) return fraction ? Number.NaN : sign * Number.POSITIVE_INFINITY;
  return (sign * (exponent === 0 ? fraction : (1024 + fraction) * (1 << (exponent - 1)))) / 16_777_216;
}

const NUMBERS: Record<string, Getter | undefined> = {
  b1: (view, at) => Number(view.getUint8(at) !== 0),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, isLittle) => view.getInt16(at, isLittle),
  u2: (view, at, isLittle) => view.getUint16(at, isLittle),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
  u4: (view, at, isLittle) => view.getUint32(at, isLittle),
  i8: (view, at, isLittle) => whole(view.getBigInt64(at, isLittle)),
  u8: (view, at, isLittle) => whole(view.getBigUint64(at, isLittle)),
  f2: (view, at, isLittle) => halfFloat(view.getUint16(at, isLittle)),
  f4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
};

const MILLISECONDS: Record<string, number | undefined> = {
  D: 86_400_000,
  h: 3_600_000,
  m: 60_000,
  s: 1000,
  ms: 1,
  us: 1e-3,
  ns: 1e-6,
};
const NOT_A_TIME = -(1n << 63n);
const decoder = new TextDecoder();

/** For a type that no table holds: what an array of it is, and what to do. */
export function dtypeOf(descr: string): Dtype | string {
  const [, order, kind, digits, unit] = /^([<>|=]?)([a-zA-Z])(\d*)(?:\[(\w+)\])?$/.exec(descr) ?? [];
  const [isLittle, size] = [order !== ">", Number(digits)];
  if (kind === "O") {
    return "a pickled array of Python objects, and unpickling can run any code. Convert it with .astype(float) or .astype(str)";
  }
  const number = NUMBERS[kind + digits];
  if (number) return { size, read: (view, at) => number(view, at, isLittle) };
  if (kind === "S") {
    return {
      size,
      read: (view, at) => decoder.decode(new Uint8Array(view.buffer, view.byteOffset + at, size)).split("\0", 1)[0],
    };
  }
  if (kind === "U") {
    const read = (view: DataView, at: number): string => {
      let text = "";
      for (let k = 0; k < size && view.getUint32(at + 4 * k) !== 0; k++) {
        const code = view.getUint32(at + 4 * k, isLittle);
        text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
      }
      return text;
    };
    return { size: 4 * size, read };
  }
  const step = MILLISECONDS[unit];
  if (kind === "M" && size === 8 && step) {
    const read = (view: DataView, at: number): string => {
      const steps = view.getBigInt64(at, isLittle);
      const text = steps === NOT_A_TIME ? "" : (new Date(Math.round(Number(steps) * step)).toJSON() ?? "");
      return text.replace(unit === "D" ? /T.*/ : /(?:\.000)?Z$/, "");
    };
    return { size, read };
  }
  return kind === "c"
    ? "an array of complex numbers"
    : `an array of the rare type ${JSON.stringify(descr.slice(0, 30))}`;
}
