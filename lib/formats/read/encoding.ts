import { markedEncoding, unmarkedUtf16 } from "../../base/decode-text.ts";
import { setOption } from "../../base/notice.ts";
import type { Work } from "../../base/work.ts";
import type { Reading } from "./reading.ts";

const CHUNK = 2 ** 20;
const END_OF_FILE = 0x1a;

/** "mostly" for UTF-8 with a few stray bytes. `isPart`: the bytes may stop in the middle of a character. */
function* isUtf8(bytes: Uint8Array, isPart: boolean): Work<"wholly" | "mostly" | "no"> {
  const decoder = new TextDecoder();
  let [sound, broken] = [0, 0];
  for (let start = 0; start < bytes.length; ) {
    let end = Math.min(bytes.length, start + CHUNK);
    for (let step = 0; step < 3 && bytes[end] >> 6 === 2; step++) end++;
    // Whole characters at a time, because decoding as a stream is several times slower.
    const text = decoder.decode(bytes.subarray(start, end), { stream: isPart && end === bytes.length });
    const replaced = text.includes("\ufffd") ? text.split("\ufffd").length - 1 : 0;
    broken += replaced;
    sound += end - start - text.length;
    start = end;
    yield start / bytes.length;
  }
  return broken === 0 ? "wholly" : sound > broken ? "mostly" : "no";
}

/** The encoding's standard name: as marked, as asked, UTF-8 if the bytes allow it, or else Windows-1252. */
export function* findEncoding(bytes: Uint8Array, reading: Reading, asked?: string, isPart = false): Work<string> {
  let encoding = markedEncoding(bytes) ?? (asked ? new TextDecoder(asked).encoding : unmarkedUtf16(bytes));
  const fit = !encoding || encoding === "utf-8" ? yield* isUtf8(bytes, isPart) : "wholly";
  const remembered = reading.options.known?.reading.encoding;
  if (!encoding && fit === "no" && remembered && !remembered.startsWith("utf-")) encoding = remembered;
  else if (!encoding && fit === "no") {
    encoding = "windows-1252";
    reading.note({
      kind: "encoding-guessed",
      level: "warning",
      text: "The file is not UTF-8, and is read as Windows-1252.",
      remedy: setOption("If letters look wrong", "encoding"),
    });
  } else if (fit !== "wholly") {
    reading.note({
      kind: "damaged-text",
      level: "warning",
      text: "Some characters are damaged, and are read as \ufffd.",
    });
  }
  reading.settings.encoding = encoding ?? "utf-8";
  return reading.settings.encoding;
}

/** Turns consecutive chunks of a file into UTF-8 without a byte-order mark. */
export function transcoder(encoding: string): (chunk: Uint8Array) => Uint8Array {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  // Outside a stream, some versions of Node take Windows-1252 for Latin-1 and lose the euro sign.
  if (encoding !== "utf-8") return (chunk) => encoder.encode(decoder.decode(chunk, { stream: true }));
  let isFirst = true;
  return (chunk) => {
    const skip = isFirst && markedEncoding(chunk) ? 3 : 0;
    isFirst = false;
    return chunk.subarray(skip);
  };
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function* toUtf8(bytes: Uint8Array, reading: Reading, asked?: string): Work<Uint8Array> {
  const encoding = yield* findEncoding(bytes, reading, asked);
  const convert = transcoder(encoding);
  const step = encoding === "utf-8" ? bytes.length : CHUNK;
  const parts: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; start += step) {
    parts.push(convert(bytes.subarray(start, start + step)));
    yield start / bytes.length;
  }
  const text = joinBytes(parts);
  reading.checkBytes(text.length, "as UTF-8 holds");
  return text.at(-1) === END_OF_FILE ? text.subarray(0, -1) : text;
}
