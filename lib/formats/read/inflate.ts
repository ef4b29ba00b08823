// Through the platform's own decompressor, which is the fastest and verifies checksums. fflate's does not, and a
// flipped bit would come out as a wrong number.
import { formatBytes } from "../../base/wording.ts";
import { joinBytes } from "./encoding.ts";
import type { Reading } from "./reading.ts";

type Chunks = Iterable<Uint8Array>;
type Wrapping = "gzip" | "deflate";

/** Deflate expands by at most this factor. */
export const GREATEST_EXPANSION = 1032;
const PIECE = 2 ** 16;

/** Waits for each write, which piping would not: under Node a pipe takes in the whole source at once. */
async function feed(chunks: Chunks, writer: WritableStreamDefaultWriter<BufferSource>): Promise<void> {
  // A refused write means damage or a cancel, and the reading side hears of both.
  const isTaken = (step: Promise<void>): Promise<boolean> =>
    step.then(
      () => true,
      () => false,
    );
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE) {
      if (!(await isTaken(writer.write(new Uint8Array(chunk.subarray(at, at + PIECE)))))) return;
    }
  }
  await isTaken(writer.close());
}

async function* inflateChunks(chunks: Chunks, wrapping: Wrapping, reading: Reading): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream(wrapping);
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let sourceError: unknown;
  feed(chunks, writer).catch((error: unknown) => {
    sourceError = error;
    writer.abort(error).catch(() => {});
  });
  try {
    for (;;) {
      reading.options.signal?.throwIfAborted();
      const { done, value } = await reader.read().catch(() => {
        throw sourceError ?? reading.damaged();
      });
      if (done) return;
      yield value;
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** With the right `expectedSize`, the result is made in one piece. More than `most` bytes are refused. */
export function inflate(
  chunks: Chunks,
  wrapping: Wrapping,
  reading: Reading,
  expectedSize = 0,
  most = reading.limits.bytes,
): Promise<Uint8Array> {
  return gather(inflateChunks(chunks, wrapping, reading), reading, expectedSize, most);
}

async function gather(
  unpacked: AsyncIterable<Uint8Array>,
  reading: Reading,
  expectedSize = 0,
  most = reading.limits.bytes,
): Promise<Uint8Array> {
  const expected = new Uint8Array(expectedSize);
  const excess: Uint8Array[] = [];
  let [size, filled] = [0, 0];
  for await (const chunk of unpacked) {
    size += chunk.length;
    if (size > most) throw reading.error(`unpacks to more than the limit of ${formatBytes(reading.limits.bytes)}.`);
    if (size > expectedSize) excess.push(chunk);
    else {
      expected.set(chunk, filled);
      filled = size;
    }
  }
  return joinBytes([expected.subarray(0, filled), ...excess]);
}

export async function gunzip(bytes: Uint8Array, reading: Reading): Promise<Uint8Array> {
  if (bytes.length < 18) throw reading.damaged();
  // The last four bytes give the size, unless the file is cut short, over 4 GB, padded, or several joined together.
  const stated = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
  if (stated === 0 || mayHoldSecondMember(bytes)) return gather(gunzipChunks([bytes], reading), reading);
  const size = stated <= bytes.length * GREATEST_EXPANSION ? stated : 0;
  reading.checkBytes(size, "is cut short, or else unpacks to");
  return inflate([bytes], "gzip", reading, size);
}

/** For any gzip file, also one that is not yet seen whole. It is slower, and loaded only when needed. */
export async function* gunzipChunks(
  chunks: AsyncIterable<Uint8Array> | Chunks,
  reading: Reading,
): AsyncGenerator<Uint8Array> {
  yield* (await import("./gzip-members.ts")).inflateMembers(chunks, reading);
}

/** Whether the bytes that begin a member come again. They may by chance, which only costs time. */
function mayHoldSecondMember(bytes: Uint8Array): boolean {
  for (let at = bytes.indexOf(0x1f, 1); at >= 0; at = bytes.indexOf(0x1f, at + 1)) {
    if (bytes[at + 1] === 0x8b && bytes[at + 2] === 8 && bytes[at + 3] < 32) return true;
  }
  return false;
}
