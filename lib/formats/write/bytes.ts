// Files are made a chunk at a time: a string cannot hold a large one, and a long write can then be cancelled.
import { Zip, ZipDeflate } from "fflate";
import type { Work } from "../../base/work.ts";
import { joinBytes } from "../read/encoding.ts";
import type { Lines } from "./sheet.ts";

export type Bytes = Uint8Array<ArrayBuffer>;

const CHUNK_LETTERS = 1 << 16;
const encoder = new TextEncoder();

export function* textFile(lines: Lines, rows: number): Work<Bytes> {
  const chunks: Uint8Array[] = [];
  yield* encodeLines(lines, rows, (chunk) => chunks.push(chunk));
  return joinBytes(chunks) as Bytes;
}

function* encodeLines({ head, line, foot = "" }: Lines, rows: number, take: (chunk: Uint8Array) => void): Work<void> {
  let text = head.map((headLine) => `${headLine}\n`).join("");
  for (let row = 0; row < rows; row++) {
    text += `${line(row)}\n`;
    if (text.length < CHUNK_LETTERS) continue;
    take(encoder.encode(text));
    text = "";
    yield row / rows;
  }
  take(encoder.encode(text + foot));
}

/** Compresses each file as it comes, so only the zip is ever held whole. */
export class ZipBuilder {
  private readonly chunks: Uint8Array[] = [];
  private readonly zip = new Zip((error, chunk) => {
    if (error) throw error;
    this.chunks.push(chunk);
  });

  *addBytes(name: string, bytes: Uint8Array): Work<void> {
    const entry = this.open(name);
    for (let start = 0; start < bytes.length; start += CHUNK_LETTERS) {
      entry.push(bytes.subarray(start, start + CHUNK_LETTERS));
      yield start / bytes.length;
    }
    entry.push(new Uint8Array(), true);
  }

  *addLines(name: string, lines: Lines, rows: number): Work<void> {
    const entry = this.open(name);
    yield* encodeLines(lines, rows, (chunk) => entry.push(chunk));
    entry.push(new Uint8Array(), true);
  }

  finish(): Bytes {
    this.zip.end();
    return joinBytes(this.chunks) as Bytes;
  }

  private open(name: string): ZipDeflate {
    // A zip stores local time, so this date gives the same bytes everywhere.
    const entry = Object.assign(new ZipDeflate(name, { level: 3 }), { mtime: new Date(2000, 0, 1, 12) });
    this.zip.add(entry);
    return entry;
  }
}
