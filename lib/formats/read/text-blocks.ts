import { formatBytes } from "../../base/wording.ts";
import { finish } from "../../base/work.ts";
import { isGzip, isMat, isNpy, isParquet, isZip, refuseForeign } from "./detect.ts";
import { findEncoding, joinBytes, transcoder } from "./encoding.ts";
import { gunzipChunks } from "./inflate.ts";
import { afterBreak, CR, countBreaks, LF, LONGEST_LINE } from "./lines.ts";
import type { Reading } from "./reading.ts";
import { LONGEST_FOOTER } from "./remarks.ts";

const BLOCK = 2 ** 20;

/** Chunks of exactly BLOCK bytes but for the last, so that no guess depends on how the source cut them. */
async function* evenChunks(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let block = new Uint8Array(BLOCK);
  let filled = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; ) {
      const part = chunk.subarray(at, at + BLOCK - filled);
      block.set(part, filled);
      at += part.length;
      filled += part.length;
      if (filled < BLOCK) continue;
      yield block;
      [block, filled] = [new Uint8Array(BLOCK), 0];
    }
  }
  if (filled > 0) yield block.subarray(0, filled);
}

async function* utf8Chunks(
  chunks: AsyncIterable<Uint8Array>,
  reading: Reading,
  isUnpacked = false,
): AsyncGenerator<Uint8Array> {
  const source = evenChunks(chunks);
  try {
    const { value: head } = await source.next();
    if (!head) return;
    const all = (async function* (): AsyncGenerator<Uint8Array> {
      yield head;
      yield* source;
    })();
    if (isGzip(head) && !isUnpacked) return yield* utf8Chunks(gunzipChunks(all, reading), reading, true);
    if (isZip(head) || isMat(head) || isNpy(head) || isParquet(head))
      throw reading.error("is not text. Only delimited text, plain or gzipped, can be streamed.");
    refuseForeign(head, reading);
    const encoding = finish(findEncoding(head, reading, reading.options.encoding, head.length === BLOCK));
    const convert = transcoder(encoding);
    for await (const chunk of all) yield convert(chunk);
  } finally {
    // Not awaited: a source that is waiting for input would hold up the close.
    source.return(undefined).catch(() => {});
  }
}

/** A stream of bytes as blocks of whole lines in UTF-8. What is not consumed of one block opens the next. */
export class TextBlocks {
  isAtEnd = false;
  linesBefore = 0;
  private readonly source: AsyncGenerator<Uint8Array>;
  private pending: Uint8Array = new Uint8Array();

  constructor(
    chunks: AsyncIterable<Uint8Array>,
    private readonly reading: Reading,
  ) {
    this.source = utf8Chunks(chunks, reading);
  }

  async next(): Promise<Uint8Array | null> {
    while (!this.isAtEnd) {
      if (this.pending.length > LONGEST_LINE) {
        const cause = `the row is longer than ${formatBytes(LONGEST_LINE)}. Is a quote left open?`;
        throw this.reading.errorAt(`line ${this.linesBefore + 1}`, cause);
      }
      const { done, value } = await this.source.next();
      this.isAtEnd = Boolean(done);
      if (done) break;
      const bytes = joinBytes([this.pending, value]);
      this.pending = bytes;
      // The tail is held back, so that any footer comes whole in the last block.
      const lastBreak = bytes.subarray(0, -LONGEST_FOOTER).findLastIndex((byte) => byte === LF || byte === CR);
      if (lastBreak >= 0 && bytes.length >= BLOCK / 2) return bytes.subarray(0, afterBreak(bytes, lastBreak));
    }
    return this.pending.length > 0 ? this.pending : null;
  }

  consume(length: number): void {
    if (this.isAtEnd) {
      this.pending = new Uint8Array();
      return;
    }
    this.linesBefore += countBreaks(this.pending, length);
    this.pending = this.pending.subarray(length);
  }

  async close(): Promise<void> {
    await this.source.return(undefined);
  }
}
