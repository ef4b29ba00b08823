// `cat a.gz b.gz` and bgzip make a gzip file of several members. Browsers and Node 24 refuse all but the first.
import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from "pako";
import type { Reading } from "./reading.ts";

/** zlib's code for the largest window, in a gzip wrapping. */
const GZIP_WINDOW = 16 + 15;
const PIECE = 2 ** 16;
const SLICE_MILLISECONDS = 100;

/** Unpacks every member and verifies its checksum. Zeros after a member are padding. */
export async function* inflateMembers(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  reading: Reading,
): AsyncGenerator<Uint8Array> {
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW);
  const output = new Uint8Array(PIECE);
  let isInMember = false;
  let lastPause = performance.now();
  for await (const input of chunks) {
    Object.assign(stream, { input, next_in: 0, avail_in: input.length });
    // A full piece may have more behind it, though the input is used up.
    while (stream.avail_in > 0 || (isInMember && stream.avail_out === 0)) {
      if (!isInMember && input[stream.next_in] === 0) {
        stream.next_in++;
        stream.avail_in--;
        continue;
      }
      Object.assign(stream, { output, next_out: 0, avail_out: PIECE });
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (status !== Z_OK && status !== Z_BUF_ERROR && status !== Z_STREAM_END) throw reading.damaged();
      isInMember = status !== Z_STREAM_END;
      if (!isInMember) zlibInflateReset(stream);
      yield output.slice(0, stream.next_out);
      if (performance.now() - lastPause > SLICE_MILLISECONDS) {
        await new Promise((resolve) => setTimeout(resolve));
        lastPause = performance.now();
      }
      reading.options.signal?.throwIfAborted();
    }
  }
  if (isInMember) throw reading.damaged();
}
