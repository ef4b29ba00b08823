import { GREATEST_EXPANSION, inflate } from "./inflate.ts";
import { quoted, type Reading } from "./reading.ts";

/** A file that is unpacked only if it is wanted. */
export interface Entry {
  name: string;
  size: number;
  open(): Promise<Uint8Array>;
}

const [DIRECTORY_END, ZIP64_LOCATOR, DIRECTORY_ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];
const [STORED, DEFLATED] = [0, 8];
const SEE_ZIP64 = 0xffffffff;

/** The files of a zip archive, from its central directory (PKWARE's APPNOTE, section 4.3). */
export function zipEntries(bytes: Uint8Array, reading: Reading): Entry[] {
  try {
    return readDirectory(bytes, reading).filter(({ name }) => !name.endsWith("/"));
  } catch (error) {
    throw error instanceof RangeError ? reading.damaged() : error;
  }
}

function readDirectory(bytes: Uint8Array, reading: Reading): Entry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (u32(end) !== DIRECTORY_END) if (--end < bytes.length - 2 ** 17) throw reading.damaged();
  const zip64 = end >= 20 && u32(end - 20) === ZIP64_LOCATOR ? u64(end - 12) : null;
  const count = zip64 === null ? u16(end + 10) : u64(zip64 + 32);
  const entries: Entry[] = [];
  for (let at = zip64 === null ? u32(end + 16) : u64(zip64 + 48); entries.length < count; ) {
    if (u32(at) !== DIRECTORY_ENTRY) throw reading.damaged();
    const extrasStart = at + 46 + u16(at + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extrasStart)).replaceAll("\\", "/");
    const fields = [u32(at + 24), u32(at + 20), u32(at + 42)];
    let extra = extrasStart;
    if (fields.includes(SEE_ZIP64)) while (u16(extra) !== 1) extra += 4 + u16(extra + 2);
    let wide = 0;
    const [size, packedSize, local] = fields.map((field) =>
      field === SEE_ZIP64 ? u64(extra + 4 + 8 * wide++) : field,
    );
    const start = local + 30 + u16(local + 26) + u16(local + 28);
    const packed = {
      bytes: bytes.subarray(start, start + packedSize),
      size,
      checksum: u32(at + 16),
      method: u16(at + 10),
    };
    const isReadable = (u16(at + 8) & 1) === 0 && [STORED, DEFLATED].includes(packed.method);
    const open = async (): Promise<Uint8Array> => {
      if (!isReadable) throw reading.error(`holds ${quoted(name)} encrypted or packed in a rare way. Unpack it first.`);
      reading.checkBytes(size, "unpacks to");
      if (size > packed.bytes.length * GREATEST_EXPANSION) throw reading.damaged();
      return inflate(asGzip(packed), "gzip", reading, size);
    };
    entries.push({ name, size, open });
    at = extrasStart + u16(at + 30) + u16(at + 32);
  }
  return entries;
}

const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
const LONGEST_STORED_BLOCK = 0xffff;

/** gzip has the same deflate stream and the same CRC, so in its wrapping the decompressor verifies the entry. */
function* asGzip(packed: { bytes: Uint8Array; size: number; checksum: number; method: number }): Generator<Uint8Array> {
  const { bytes, size, checksum, method } = packed;
  yield GZIP_HEADER;
  if (method === DEFLATED) yield bytes;
  else {
    for (let at = 0; at <= bytes.length; at += LONGEST_STORED_BLOCK) {
      const block = bytes.subarray(at, at + LONGEST_STORED_BLOCK);
      const { length } = block;
      yield Uint8Array.of(Number(length < LONGEST_STORED_BLOCK), length, length >> 8, ~length, ~length >> 8);
      yield block;
    }
  }
  yield Uint8Array.from([checksum, size].flatMap((word) => [word, word >> 8, word >> 16, word >> 24]));
}
