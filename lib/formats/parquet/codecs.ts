// Each Parquet type as cells and back. The libraries would round timestamps to milliseconds, and decimals to doubles.
import type { ConvertedType, SchemaElement } from "hyparquet";
import type { ParquetColumn } from "../../data/origin.ts";

/** A value as the file stores it. */
export type Stored = number | bigint | boolean | string | Uint8Array;

export interface Codec {
  kind: ParquetColumn["kind"];
  /** How the column is declared when it is written. */
  element: SchemaElement;
  /** Text for a number that a double does not hold. Throws a `TypeError` for bytes that are not text. */
  toCell(value: Stored): number | string;
  /** Undefined if the type cannot hold the cell. */
  toStored(cell: number | string): Stored | undefined;
}

const DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const DAY = 86_400_000;
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Null for a type that is neither a number, a time nor text. */
export function codecOf(element: SchemaElement): Codec | null {
  const { type, converted_type: converted = "", logical_type: logical } = element;
  const name = logical?.type ?? converted.replace(/_(?:MILLIS|MICROS)$/, "");
  if (type === "BOOLEAN") return booleanCodec(element);
  if (type === "INT96") return int96Codec(element);
  if (name === "DECIMAL") return decimalCodec(element);
  if (name === "DATE") return dateCodec(element);
  if (name === "TIME" || name === "TIMESTAMP") {
    const stated = logical && "unit" in logical ? logical : undefined;
    const digits = DIGITS[stated?.unit ?? (converted.endsWith("MILLIS") ? "MILLIS" : "MICROS")];
    return name === "TIME"
      ? timeCodec(element, digits)
      : timestampCodec(element, digits, stated?.isAdjustedToUTC ?? true);
  }
  if (type === "INT32" || type === "INT64") return integerCodec(element);
  if (type === "DOUBLE" || type === "FLOAT" || name === "FLOAT16") return floatCodec(element);
  if (name === "UUID") return { kind: "words", element, toCell: String, toStored: String };
  if (type !== "BYTE_ARRAY" || !["", "STRING", "UTF8", "ENUM", "JSON"].includes(name)) return null;
  return {
    kind: "words",
    element: { name: element.name, type, converted_type: "UTF8", logical_type: { type: "STRING" } },
    toCell: (value) => (typeof value === "string" ? value : decoder.decode(value as Uint8Array)),
    toStored: String,
  };
}

/** Without what would make the library convert its values. */
export function asStored(element: SchemaElement): SchemaElement {
  const isLeftToLibrary =
    !element.type ||
    element.converted_type === "UTF8" ||
    ["STRING", "UUID", "FLOAT16"].includes(element.logical_type?.type ?? "");
  return isLeftToLibrary ? element : { ...element, converted_type: undefined, logical_type: undefined };
}

function booleanCodec(element: SchemaElement): Codec {
  const toStored = (cell: number | string): boolean | undefined =>
    /^(?:true|false)$/i.test(String(cell)) ? /^t/i.test(String(cell)) : undefined;
  return { kind: "boolean", element, toCell: String, toStored };
}

function floatCodec(element: SchemaElement): Codec {
  const holds = (value: number): boolean => {
    if (element.type === "DOUBLE") return true;
    if (element.type === "FLOAT") return Math.fround(value) === value;
    // Eleven binary digits, the least of them worth at least 2^-24.
    const steps = Math.abs(value) * 16_777_216;
    return Math.abs(value) <= 65_504 && Number.isInteger(steps) && steps.toString(2).replace(/0+$/, "").length <= 11;
  };
  return {
    kind: "number",
    element,
    toCell: Number,
    toStored: (cell) => (holds(Number(cell)) ? Number(cell) : undefined),
  };
}

function integerCodec(element: SchemaElement): Codec {
  const { type, converted_type: converted = "", logical_type: logical } = element;
  const stated = logical?.type === "INTEGER" ? logical : undefined;
  const isSigned = stated?.isSigned ?? !converted.startsWith("UINT");
  const bits = stated?.bitWidth ?? Number(/\d+$/.exec(converted || (type as string))?.[0]);
  const wrap = (value: bigint): bigint => (isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
  return {
    kind: "integer",
    // The writer garbles the newer way to state a width, so the older is used.
    element: {
      ...element,
      logical_type: stated ? undefined : logical,
      converted_type: stated ? (`${isSigned ? "" : "U"}INT_${bits}` as ConvertedType) : element.converted_type,
    },
    toCell(value) {
      const whole = isSigned ? value : wrap(BigInt(value as bigint));
      return Number.isSafeInteger(Number(whole)) ? Number(whole) : String(whole);
    },
    toStored(cell) {
      if (!/^[+-]?\d+$/.test(String(cell)) || wrap(BigInt(cell)) !== BigInt(cell)) return undefined;
      return type === "INT32" ? Number(cell) : BigInt(cell);
    },
  };
}

/** 12.50 for 1250 with two places. */
function withPoint(value: bigint, places: number): string {
  const digits = String(value < 0n ? -value : value).padStart(places + 1, "0");
  return `${value < 0n ? "-" : ""}${places > 0 ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits}`;
}

function decimalCodec(given: SchemaElement): Codec | null {
  const { scale = 0, precision = 38 } = given.logical_type?.type === "DECIMAL" ? given.logical_type : given;
  if (scale < 0 || scale > 100) return null;
  return {
    kind: "number",
    element: { ...given, converted_type: "DECIMAL", scale, precision },
    toCell(value) {
      if (!(value instanceof Uint8Array)) return withPoint(BigInt(value), scale);
      return withPoint(
        BigInt.asIntN(
          8 * value.length,
          value.reduce((sum, byte) => sum * 256n + BigInt(byte), 0n),
        ),
        scale,
      );
    },
    toStored(cell) {
      const [, sign, whole, fraction = ""] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(String(cell)) ?? [];
      if (!whole || fraction.length > scale) return undefined;
      const size = BigInt(whole + fraction.padEnd(scale, "0"));
      return String(size).length > precision ? undefined : sign ? -size : size;
    },
  };
}

function dateCodec(element: SchemaElement): Codec {
  return {
    kind: "time",
    element,
    toCell: (days) => new Date(Number(days) * DAY).toISOString().replace(/T.*/, ""),
    toStored(cell) {
      const time = /^\d{4}-\d\d-\d\d$/.test(String(cell)) ? Date.parse(String(cell)) : Number.NaN;
      return new Date(time).toJSON()?.startsWith(String(cell)) ? time / DAY : undefined;
    },
  };
}

/** 2024-01-02T06:30:00.25, for `value` steps of 10^-digits seconds since 1970. */
function momentOf(value: bigint, digits: number): string {
  const steps = BigInt("1".padEnd(digits + 1, "0"));
  const rest = ((value % steps) + steps) % steps;
  const whole = new Date(Number((value - rest) / steps) * 1000).toISOString().slice(0, -5);
  return whole + `.${String(rest).padStart(digits, "0")}`.replace(/\.?0*$/, "");
}

function stepsOf(text: string, digits: number): bigint | undefined {
  const [, day, time = "00:00:00", fraction = ""] =
    /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d:\d\d)(?:\.(\d+))?)?$/.exec(text) ?? [];
  const milliseconds = Date.parse(`${day}T${time}Z`);
  if (!new Date(milliseconds).toJSON()?.startsWith(day) || fraction.length > digits) return undefined;
  const steps = BigInt(milliseconds) * BigInt("1".padEnd(digits - 2, "0")) + BigInt(fraction.padEnd(digits, "0"));
  return BigInt.asIntN(64, steps) === steps ? steps : undefined;
}

function timestampCodec(element: SchemaElement, digits: number, isUtc: boolean): Codec {
  return {
    kind: "time",
    element,
    toCell: (value) => momentOf(value as bigint, digits) + (isUtc ? "Z" : ""),
    toStored: (cell) => stepsOf(isUtc ? String(cell).replace(/Z$/, "") : String(cell), digits),
  };
}

/** Spark's old timestamp, which the library gives in nanoseconds. It is no longer to be written. */
function int96Codec({ name }: SchemaElement): Codec {
  const logical_type = { type: "TIMESTAMP", isAdjustedToUTC: false, unit: "NANOS" } as const;
  return timestampCodec({ name, type: "INT64", logical_type }, DIGITS.NANOS, false);
}

function timeCodec(element: SchemaElement, digits: number): Codec {
  return {
    kind: "time",
    element,
    toCell: (value) => momentOf(BigInt(value as bigint), digits).slice(11),
    toStored(cell) {
      const steps = stepsOf(`1970-01-01T${cell}`, digits);
      return steps !== undefined && element.type === "INT32" ? Number(steps) : steps;
    },
  };
}
